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

  <artifactId>romstack-sparse</artifactId>
  <description>Direct and iterative solvers for linear systems</description>

  <dependencies>
    <dependency>
      <groupId>dev.romstack</groupId>
      <artifactId>romstack-api</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.romstack</groupId>
      <artifactId>romstack-blas</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.romstack</groupId>
      <artifactId>romstack-linalg</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.romstack</groupId>
      <artifactId>romstack-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.romstack</groupId>
      <artifactId>romstack-test-support</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>java-fallback</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <excludedGroups>slow</excludedGroups>
              <includes>
                <include>**/DirectSolverTest.java</include>
              </includes>
              <reportNameSuffix>java-fallback</reportNameSuffix>
              <systemPropertyVariables>
                <romstack.blas>java</romstack.blas>
              </systemPropertyVariables>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
