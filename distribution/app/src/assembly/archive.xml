<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>${native.platform}</id>
  <formats>
    <format>tar.gz</format>
    <format>zip</format>
  </formats>

  <fileSets>
    <fileSet>
      <directory>${installation}</directory>
      <outputDirectory/>
      <excludes>
        <exclude>bin/romstack</exclude>
        <!-- It holds the paths and the JVM of the build. -->
        <exclude>classes.jsa</exclude>
      </excludes>
    </fileSet>
    <fileSet>
      <directory>${installation}/bin</directory>
      <outputDirectory>bin</outputDirectory>
      <includes>
        <include>romstack</include>
      </includes>
      <fileMode>0755</fileMode>
    </fileSet>
    <fileSet>
      <directory>${romstack.root}</directory>
      <outputDirectory/>
      <includes>
        <include>README.md</include>
        <include>LICENSE</include>
        <include>NOTICE</include>
        <include>THIRD-PARTY.md</include>
        <include>docs/**</include>
        <include>examples/**</include>
      </includes>
      <excludes>
        <exclude>**/target/**</exclude>
        <exclude>**/out/**</exclude>
      </excludes>
    </fileSet>
    <fileSet>
      <directory>${project.build.directory}/javadoc</directory>
      <outputDirectory>docs/api</outputDirectory>
    </fileSet>
  </fileSets>
</assembly>
