<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.monge</groupId>
    <artifactId>monge-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>monge-plugin-lowrank</artifactId>
  <description>Plans of low rank, for many points in many dimensions.</description>

  <dependencies>
    <dependency>
      <groupId>io.monge</groupId>
      <artifactId>monge-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.monge</groupId>
      <artifactId>monge-testkit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.monge</groupId>
      <artifactId>monge-plugin-exact</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.monge</groupId>
      <artifactId>monge-plugin-sinkhorn</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
