<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <!-- Without the parent, whose versions of other libraries would be forced on whoever imports this. -->
  <groupId>org.barsplines</groupId>
  <artifactId>bars-bom</artifactId>
  <version>0.1.0</version>
  <packaging>pom</packaging>
  <description>The versions of the BARS libraries</description>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.barsplines</groupId>
        <artifactId>bars-core</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.barsplines</groupId>
        <artifactId>bars-poisson</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.barsplines</groupId>
        <artifactId>bars-normal</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.barsplines</groupId>
        <artifactId>bars-tbass</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.barsplines</groupId>
        <artifactId>bars-msim</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.barsplines</groupId>
        <artifactId>bars-data</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.barsplines</groupId>
        <artifactId>bars-report</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.barsplines</groupId>
        <artifactId>bars-analysis</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.barsplines</groupId>
        <artifactId>bars-contracts</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.barsplines</groupId>
        <artifactId>bars-spark</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-install-plugin</artifactId>
        <version>3.2.0</version>
      </plugin>
      <!-- There is no code here, but the checks are called on every module. -->
      <plugin>
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <version>3.11.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-checkstyle-plugin</artifactId>
        <version>3.6.0</version>
        <configuration>
          <skip>true</skip>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
