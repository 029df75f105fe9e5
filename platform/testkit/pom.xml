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

  <artifactId>romstack-testkit</artifactId>
  <description>What a plugin needs to test itself without the platform</description>

  <dependencies>
    <dependency>
      <groupId>dev.romstack</groupId>
      <artifactId>romstack-api</artifactId>
    </dependency>
  </dependencies>
</project>
