<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.unflat</groupId>
    <artifactId>unflat-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>unflat-diff-view</artifactId>
  <description>What changed between two results.</description>

  <dependencies>
    <dependency>
      <groupId>io.github.unflat</groupId>
      <artifactId>unflat-core</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.unflat</groupId>
      <artifactId>unflat-core</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
