<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.slackline</groupId>
    <artifactId>slackline-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>slackline-support</artifactId>
  <description>Text input and output, ids and the catalogue of plug-ins, for Slackline's other modules</description>

  <properties>
    <module.name>dev.slackline.support</module.name>
    <!-- It has no public API. -->
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <japicmp.skip>true</japicmp.skip>
  </properties>
</project>
