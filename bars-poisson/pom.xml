<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.barsplines</groupId>
    <artifactId>bars-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>bars-poisson</artifactId>
  <description>Poisson BARS: rates from counts</description>

  <properties>
    <tests.forks>1</tests.forks>
    <tests.concurrent>true</tests.concurrent>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.barsplines</groupId>
      <artifactId>bars-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.barsplines</groupId>
      <artifactId>bars-core</artifactId>
      <type>test-jar</type>
    </dependency>
    <dependency>
      <groupId>org.barsplines</groupId>
      <artifactId>bars-contracts</artifactId>
    </dependency>
  </dependencies>
</project>
