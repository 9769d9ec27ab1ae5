<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.slackline</groupId>
    <artifactId>slackline-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>slackline-krylov</artifactId>
  <description>Krylov solvers for linear systems</description>

  <properties>
    <module.name>dev.slackline.krylov</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.slackline</groupId>
      <artifactId>slackline-sparse</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
