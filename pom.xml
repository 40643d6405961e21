<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>io.plop</groupId>
  <artifactId>plop-parent</artifactId>
  <version>0.3.0</version>
  <packaging>pom</packaging>

  <name>Plop</name>
  <description>A logging library for the JVM, with a Spring Boot starter</description>
  <licenses>
    <license>
      <name>Apache-2.0</name>
      <url>https://www.apache.org/licenses/LICENSE-2.0</url>
    </license>
  </licenses>

  <modules>
    <module>plop-core</module>
    <module>plop-connectors</module>
    <module>plop-spring-boot-starter</module>
    <module>plop-sample-app</module>
  </modules>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>17</maven.compiler.release>
    <maven.compiler.failOnWarning>true</maven.compiler.failOnWarning>

    <spring-boot.version>4.2.0</spring-boot.version>
    <slf4j.version>2.0.20</slf4j.version>
    <jspecify.version>1.0.1</jspecify.version>
    <logstash-encoder.version>9.0</logstash-encoder.version>
    <sentry.version>8.64.0</sentry.version>
    <junit.version>6.1.3</junit.version>
    <assertj.version>3.27.7</assertj.version>
    <awaitility.version>4.4.0</awaitility.version>
    <!-- The last Error Prone that runs on Java 17. -->
    <error-prone.version>2.42.0</error-prone.version>
    <nullaway.version>0.14.4</nullaway.version>

    <!-- The profile "slow" adds the tests with this tag. -->
    <excludedGroups>slow</excludedGroups>
    <!-- At most two, as Receiver.freePort has two ranges of ports. -->
    <forkCount>2</forkCount>
    <!-- Most tests end before the optimising compiler would pay off, and it would take a core from them. -->
    <tests.jit>-XX:TieredStopAtLevel=1</tests.jit>

    <!-- EnumOrdinal is off because a level's ordinal is its severity. -->
    <error-prone.options>-Xplugin:ErrorProne -Xep:EnumOrdinal:OFF -XepExcludedPaths:.*/target/generated-.*</error-prone.options>
  </properties>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-clean-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-resources-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-jar-plugin</artifactId>
          <version>3.5.1</version>
        </plugin>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.2.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-deploy-plugin</artifactId>
          <version>3.2.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-compiler-plugin</artifactId>
          <version>3.16.0</version>
          <configuration>
            <parameters>true</parameters>
            <showWarnings>true</showWarnings>
            <compilerArgs>
              <arg>-Xlint:all,-processing,-classfile</arg>
              <arg>-XDcompilePolicy=simple</arg>
              <!-- By default each new shape of concatenation generates classes, which slows the start. -->
              <arg>-XDstringConcat=inline</arg>
              <arg>--should-stop=ifError=FLOW</arg>
            </compilerArgs>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-surefire-plugin</artifactId>
          <version>3.6.1</version>
          <configuration>
            <useModulePath>false</useModulePath>
            <!-- A newer JDK softly caches what links a record's equals, which a test for leaked class loaders must see past. -->
            <argLine>${tests.jit} -Dfork=${surefire.forkNumber} -XX:SoftRefLRUPolicyMSPerMB=0</argLine>
            <systemPropertyVariables>
              <!-- Netty would wait two seconds at the end of each test. -->
              <spring.reactor.netty.shutdown-quiet-period>0</spring.reactor.netty.shutdown-quiet-period>
              <!-- Reactor Netty may never read a connection's next request if that comes at once, with any logger. -->
              <server.netty.max-keep-alive-requests>1</server.netty.max-keep-alive-requests>
            </systemPropertyVariables>
            <redirectTestOutputToFile>true</redirectTestOutputToFile>
          </configuration>
        </plugin>
        <plugin>
          <groupId>org.codehaus.mojo</groupId>
          <artifactId>exec-maven-plugin</artifactId>
          <version>3.6.4</version>
        </plugin>
        <plugin>
          <artifactId>maven-source-plugin</artifactId>
          <version>3.4.0</version>
          <executions>
            <execution>
              <goals>
                <goal>jar-no-fork</goal>
              </goals>
            </execution>
          </executions>
        </plugin>
        <plugin>
          <artifactId>maven-javadoc-plugin</artifactId>
          <version>3.12.0</version>
          <configuration>
            <doclint>all,-missing</doclint>
            <failOnWarnings>true</failOnWarnings>
            <quiet>true</quiet>
            <sourceFileExcludes>
              <exclude>**/internal/**</exclude>
            </sourceFileExcludes>
            <detectOfflineLinks>false</detectOfflineLinks>
          </configuration>
        </plugin>
        <plugin>
          <groupId>org.springframework.boot</groupId>
          <artifactId>spring-boot-maven-plugin</artifactId>
          <version>${spring-boot.version}</version>
          <configuration>
            <!-- Only the sample turns this on, so that `spring-boot:run` can be given to the whole build. -->
            <skip>true</skip>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>

  <profiles>
    <!-- With -Dquick, Plop is only compiled, and no linter or test library is downloaded. -->
    <profile>
      <id>quick</id>
      <activation>
        <property>
          <name>quick</name>
        </property>
      </activation>
      <properties>
        <maven.test.skip>true</maven.test.skip>
      </properties>
      <build>
        <!-- Apart, or the next full build would find these classes up to date and not lint them. -->
        <directory>${project.basedir}/target/quick</directory>
      </build>
    </profile>
    <!-- All that -Dquick leaves out. The modules keep their test dependencies in a profile of this name too. -->
    <profile>
      <id>checks</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <modules>
        <module>plop-integration-tests/logback-parity</module>
        <module>plop-integration-tests/boot-3</module>
        <module>plop-integration-tests/add-ons</module>
        <module>plop-integration-tests/objects</module>
        <module>plop-integration-tests/requests</module>
        <module>plop-integration-tests/requests-boot-3</module>
        <module>plop-integration-tests/page</module>
        <module>plop-benchmarks</module>
      </modules>
      <build>
        <pluginManagement>
          <plugins>
            <plugin>
              <artifactId>maven-compiler-plugin</artifactId>
              <configuration>
                <annotationProcessorPaths>
                  <path>
                    <groupId>com.google.errorprone</groupId>
                    <artifactId>error_prone_core</artifactId>
                    <version>${error-prone.version}</version>
                  </path>
                  <path>
                    <groupId>com.uber.nullaway</groupId>
                    <artifactId>nullaway</artifactId>
                    <version>${nullaway.version}</version>
                  </path>
                </annotationProcessorPaths>
              </configuration>
              <executions>
                <execution>
                  <id>default-compile</id>
                  <configuration>
                    <compilerArgs combine.children="append">
                      <arg>${error-prone.options} -Xep:NullAway:ERROR -XepOpt:NullAway:AnnotatedPackages=io.plop</arg>
                    </compilerArgs>
                  </configuration>
                </execution>
                <execution>
                  <id>default-testCompile</id>
                  <configuration>
                    <useModulePath>false</useModulePath>
                    <compilerArgs combine.children="append">
                      <arg>${error-prone.options} -Xep:NullAway:OFF -XepOpt:NullAway:AnnotatedPackages=io.plop</arg>
                    </compilerArgs>
                  </configuration>
                </execution>
              </executions>
            </plugin>
          </plugins>
        </pluginManagement>

        <plugins>
          <plugin>
            <groupId>com.diffplug.spotless</groupId>
            <artifactId>spotless-maven-plugin</artifactId>
            <version>3.11.0</version>
            <configuration>
              <java>
                <includes>
                  <include>src/*/java/**/*.java</include>
                </includes>
                <palantirJavaFormat>
                  <version>2.103.0</version>
                </palantirJavaFormat>
              </java>
            </configuration>
            <executions>
              <execution>
                <goals>
                  <goal>check</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <!-- What CI and a release add: the slow tests and Javadoc. All tests then run with the optimising compiler. -->
    <profile>
      <id>slow</id>
      <properties>
        <excludedGroups />
        <tests.jit />
      </properties>
      <build>
        <pluginManagement>
          <plugins>
            <plugin>
              <artifactId>maven-javadoc-plugin</artifactId>
              <executions>
                <execution>
                  <goals>
                    <goal>jar</goal>
                  </goals>
                </execution>
              </executions>
            </plugin>
          </plugins>
        </pluginManagement>
      </build>
    </profile>
  </profiles>
</project>
