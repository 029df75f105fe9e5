<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.romstack</groupId>
    <artifactId>romstack</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>romstack-plugin-archetype</artifactId>
  <description>The sources of 'romstack plugin new', compiled and tested here so that they always work</description>

  <dependencies>
    <dependency>
      <groupId>dev.romstack</groupId>
      <artifactId>romstack-api</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.romstack</groupId>
      <artifactId>romstack-linalg</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.romstack</groupId>
      <artifactId>romstack-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
