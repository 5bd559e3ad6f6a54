<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>lockstep</groupId>
    <artifactId>lockstep-parent</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>stdlib-sync</artifactId>
  <description>The guest library, in assembly, assembled at build time</description>

  <dependencies>
    <dependency>
      <groupId>lockstep</groupId>
      <artifactId>emulator</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <!-- The source goes in the jar too, for the REPL's help and listings. -->
      <resource>
        <directory>src/main/asm</directory>
        <targetPath>lockstep/library/source</targetPath>
      </resource>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
        <executions>
          <execution>
            <id>assemble-library</id>
            <phase>compile</phase>
            <goals>
              <goal>java</goal>
            </goals>
            <configuration>
              <mainClass>lockstep.library.LibraryBuilder</mainClass>
              <arguments>
                <argument>${project.basedir}/src/main/asm</argument>
                <argument>${project.basedir}/src/main/replaced</argument>
                <argument>${project.build.outputDirectory}/lockstep/library</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
