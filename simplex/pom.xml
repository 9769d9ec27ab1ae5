<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.slackline</groupId>
    <artifactId>slackline-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>slackline-simplex</artifactId>
  <description>Crossover, the simplex method, ranges and conflicts</description>

  <properties>
    <module.name>dev.slackline.simplex</module.name>
    <!-- It has no public API. -->
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <japicmp.skip>true</japicmp.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.slackline</groupId>
      <artifactId>slackline-problems</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
