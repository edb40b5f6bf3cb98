<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>waybill</groupId>
    <artifactId>waybill-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>waybill-logbook</artifactId>
  <description>An example of a connector in a jar of its own, for a home's lib/</description>

  <dependencies>
    <dependency>
      <groupId>waybill</groupId>
      <artifactId>waybill-connectors</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>logbook</finalName>
  </build>
</project>
