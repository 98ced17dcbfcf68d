<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>specdrift.test</groupId>
  <artifactId>celesta</artifactId>
  <version>1</version>

  <properties>
    <celesta.version>7.4.25</celesta.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>ru.curs</groupId>
      <artifactId>celesta-maven-plugin</artifactId>
      <version>${celesta.version}</version>
    </dependency>
    <dependency>
      <groupId>ru.curs</groupId>
      <artifactId>celesta-core</artifactId>
      <version>${celesta.version}</version>
    </dependency>
    <dependency>
      <groupId>ru.curs</groupId>
      <artifactId>celesta-system-services</artifactId>
      <version>${celesta.version}</version>
    </dependency>
    <dependency>
      <groupId>javax.annotation</groupId>
      <artifactId>javax.annotation-api</artifactId>
      <version>1.3.2</version>
    </dependency>
  </dependencies>
</project>
