<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.monge</groupId>
    <artifactId>monge-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>monge-all</artifactId>
  <description>The engine with every standard plugin, as one dependency.</description>

  <properties>
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.monge</groupId>
      <artifactId>monge-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.monge</groupId>
      <artifactId>monge-plugin-sinkhorn</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.monge</groupId>
      <artifactId>monge-plugin-exact</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.monge</groupId>
      <artifactId>monge-plugin-beta-robust</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.monge</groupId>
      <artifactId>monge-plugin-gsa</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.monge</groupId>
      <artifactId>monge-plugin-nearest</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.monge</groupId>
      <artifactId>monge-plugin-assign</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.monge</groupId>
      <artifactId>monge-plugin-maps</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.monge</groupId>
      <artifactId>monge-plugin-sliced</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.monge</groupId>
      <artifactId>monge-plugin-order-constraints</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.monge</groupId>
      <artifactId>monge-plugin-barycenter-dr</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
