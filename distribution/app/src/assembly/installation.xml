<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>installation</id>
  <formats>
    <format>dir</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>

  <fileSets>
    <fileSet>
      <directory>src/main/bin</directory>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
    </fileSet>
  </fileSets>

  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <scope>runtime</scope>
      <useProjectArtifact>false</useProjectArtifact>
    </dependencySet>
    <dependencySet>
      <outputDirectory>bundles</outputDirectory>
      <scope>provided</scope>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>dev.romstack:romstack-linalg</include>
        <include>dev.romstack:romstack-formats</include>
        <include>dev.romstack:romstack-report</include>
        <include>dev.romstack:romstack-validation</include>
      </includes>
    </dependencySet>
    <dependencySet>
      <outputDirectory>plugins</outputDirectory>
      <scope>provided</scope>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>dev.romstack:romstack-state-space</include>
        <include>dev.romstack:romstack-convection-diffusion-2d</include>
        <include>dev.romstack:romstack-balanced-truncation</include>
      </includes>
    </dependencySet>
  </dependencySets>
</assembly>
