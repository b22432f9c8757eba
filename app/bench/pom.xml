<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>gemba</groupId>
    <artifactId>gemba</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>gemba-bench</artifactId>
  <description>Benchmarks and baselines</description>
  <dependencies>
    <dependency><groupId>gemba</groupId><artifactId>gemba-web</artifactId></dependency>
    <dependency><groupId>gemba</groupId><artifactId>gemba-tables</artifactId></dependency>
    <dependency><groupId>gemba</groupId><artifactId>gemba-engine</artifactId></dependency>
    <dependency><groupId>gemba</groupId><artifactId>gemba-viewer</artifactId></dependency>
    <dependency><groupId>gemba</groupId><artifactId>gemba-scenes</artifactId></dependency>
    <dependency><groupId>com.fasterxml.jackson.core</groupId><artifactId>jackson-databind</artifactId></dependency>
  </dependencies>
</project>
