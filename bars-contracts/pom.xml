<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.barsplines</groupId>
    <artifactId>bars-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>bars-contracts</artifactId>
  <description>Checks that any proposal, likelihood or model must pass, for any test framework</description>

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
  </dependencies>
</project>
