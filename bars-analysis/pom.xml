<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.barsplines</groupId>
    <artifactId>bars-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>bars-analysis</artifactId>
  <description>From a table and named settings to results, saved models and predictions</description>

  <properties>
    <tests.forks>1</tests.forks>
    <tests.concurrent>true</tests.concurrent>
    <!-- These tests end before the optimising compiler pays for itself. -->
    <tests.jit>-XX:TieredStopAtLevel=1</tests.jit>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <!-- For its Fourier transform; POI brings it anyway. -->
      <artifactId>commons-math3</artifactId>
      <version>3.6.1</version>
    </dependency>
    <dependency>
      <groupId>org.barsplines</groupId>
      <artifactId>bars-report</artifactId>
    </dependency>
    <dependency>
      <groupId>org.barsplines</groupId>
      <artifactId>bars-poisson</artifactId>
    </dependency>
    <dependency>
      <groupId>org.barsplines</groupId>
      <artifactId>bars-binomial</artifactId>
    </dependency>
    <dependency>
      <groupId>org.barsplines</groupId>
      <artifactId>bars-gamma</artifactId>
    </dependency>
    <dependency>
      <groupId>org.barsplines</groupId>
      <artifactId>bars-normal</artifactId>
    </dependency>
    <dependency>
      <groupId>org.barsplines</groupId>
      <artifactId>bars-msim</artifactId>
    </dependency>
    <dependency>
      <groupId>org.barsplines</groupId>
      <artifactId>bars-tbass</artifactId>
    </dependency>
    <dependency>
      <groupId>org.barsplines</groupId>
      <artifactId>bars-core</artifactId>
      <type>test-jar</type>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <resource>
        <directory>src/main/templates</directory>
        <filtering>true</filtering>
      </resource>
    </resources>
  </build>
</project>
