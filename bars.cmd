@echo off
rem Runs BARS on Windows, from a distribution or from a clone, which it builds if the sources are newer.
setlocal
set "BARS_JAVA=java"
if defined JAVA_HOME set "BARS_JAVA=%JAVA_HOME%\bin\java"
set "BARS_JAR=%~dp0lib\bars.jar"
if not exist "%~dp0pom.xml" goto run
set "BARS_JAR=%~dp0bars-cli\target\bars.jar"
if not exist "%BARS_JAR%" goto build
"%BARS_JAVA%" -cp "%BARS_JAR%" org.barsplines.cli.Freshness "%~dp0." "%BARS_JAR%" <nul 2>nul
if not errorlevel 1 goto run

:build
echo Building bars; the first time takes a minute or so. 1>&2
call mvn -B -q -DskipTests -f "%~dp0pom.xml" -pl bars-cli -am package 1>&2
if errorlevel 1 exit /b 1
"%BARS_JAVA%" -cp "%BARS_JAR%" org.barsplines.cli.Freshness "%~dp0." "%BARS_JAR%" built <nul 2>nul

:run
"%BARS_JAVA%" -XX:MaxRAMPercentage=70 "-Dbars.home=%~dp0." %JAVA_OPTS% -jar "%BARS_JAR%" %*
exit /b %ERRORLEVEL%
