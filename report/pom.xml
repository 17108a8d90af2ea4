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

  <artifactId>unflat-report</artifactId>
  <description>Report files: read, built in code, written back and run.</description>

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
    <dependency>
      <groupId>io.github.unflat</groupId>
      <artifactId>unflat-query-builder</artifactId>
    </dependency>
    <dependency>
      <groupId>org.snakeyaml</groupId>
      <artifactId>snakeyaml-engine</artifactId>
      <version>2.10</version>
    </dependency>
    <dependency>
      <groupId>io.github.unflat</groupId>
      <artifactId>unflat-renderer-markdown</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.github.unflat</groupId>
      <artifactId>unflat-fca-view</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
