@echo off
rem Runs BARS on Windows, from a distribution or from a clone, which it builds on first use.
setlocal
set "BARS_JAVA=java"
if defined JAVA_HOME set "BARS_JAVA=%JAVA_HOME%\bin\java"
set "BARS_JAR=%~dp0lib\bars.jar"
if exist "%~dp0pom.xml" set "BARS_JAR=%~dp0bars-cli\target\bars.jar"
if exist "%BARS_JAR%" goto run

echo Building bars; the first time takes a minute or so. 1>&2
call mvn -B -q -DskipTests -f "%~dp0pom.xml" -pl bars-cli -am package 1>&2
if errorlevel 1 exit /b 1

:run
"%BARS_JAVA%" -XX:MaxRAMPercentage=70 "-Dbars.home=%~dp0." %JAVA_OPTS% -jar "%BARS_JAR%" %*
exit /b %ERRORLEVEL%
