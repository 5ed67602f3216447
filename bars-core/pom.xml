<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.barsplines</groupId>
    <artifactId>bars-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>bars-core</artifactId>
  <description>The reversible-jump step, chains, natural splines, summaries and diagnostics</description>

  <properties>
    <tests.forks>1</tests.forks>
    <tests.concurrent>true</tests.concurrent>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-core</artifactId>
      <version>${hipparchus.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-rng-sampling</artifactId>
      <version>1.7</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>test-jar</goal>
            </goals>
            <configuration>
              <includes>
                <include>org/barsplines/core/testing/**</include>
                <include>org/barsplines/core/term/internal/TrueSweep*</include>
                <include>org/barsplines/core/knots/StatedKnotPrior*</include>
                <include>reference/**</include>
                <include>logback-test.xml</include>
              </includes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
