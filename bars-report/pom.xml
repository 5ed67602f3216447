<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.barsplines</groupId>
    <artifactId>bars-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>bars-report</artifactId>
  <description>Plots, tables and text on one self-contained page</description>

  <dependencies>
    <dependency>
      <groupId>org.barsplines</groupId>
      <artifactId>bars-data</artifactId>
    </dependency>
    <dependency>
      <groupId>org.webjars.npm</groupId>
      <artifactId>echarts</artifactId>
      <version>5.3.1</version>
      <exclusions>
        <!-- The minified file already holds everything it needs. -->
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>
</project>
