<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- It has no parent, so that importing it manages Monge's versions and nothing else. -->
  <groupId>io.monge</groupId>
  <artifactId>monge-bom</artifactId>
  <version>0.1.0</version>
  <packaging>pom</packaging>
  <description>The versions of Monge's artifacts.</description>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>io.monge</groupId>
        <artifactId>monge-api</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.monge</groupId>
        <artifactId>monge-core</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.monge</groupId>
        <artifactId>monge-io</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.monge</groupId>
        <artifactId>monge-all</artifactId>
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
        <artifactId>monge-plugin-order-constraints</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.monge</groupId>
        <artifactId>monge-plugin-barycenter-dr</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.monge</groupId>
        <artifactId>monge-testkit</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.monge</groupId>
        <artifactId>monge-spark</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-clean-plugin</artifactId>
        <version>3.5.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-install-plugin</artifactId>
        <version>3.1.4</version>
      </plugin>
      <plugin>
        <!-- Declared so that "mvn spotless:apply" at the root resolves in this module too. -->
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <version>2.46.1</version>
      </plugin>
    </plugins>
  </build>
</project>
