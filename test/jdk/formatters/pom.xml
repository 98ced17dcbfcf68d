<?xml version="1.0" encoding="UTF-8"?>
<!-- The formatters whose output `compare: tokens` has to accept. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>specdrift.test</groupId>
  <artifactId>formatters</artifactId>
  <version>0</version>
  <dependencies>
    <dependency>
      <groupId>com.google.googlejavaformat</groupId>
      <artifactId>google-java-format</artifactId>
      <!-- The last that runs on JDK 17. -->
      <version>1.28.0</version>
    </dependency>
    <dependency>
      <groupId>org.eclipse.jdt</groupId>
      <artifactId>org.eclipse.jdt.core</artifactId>
      <version>3.42.0</version>
    </dependency>
    <dependency>
      <groupId>com.facebook</groupId>
      <artifactId>ktfmt</artifactId>
      <version>0.64</version>
    </dependency>
  </dependencies>
</project>
