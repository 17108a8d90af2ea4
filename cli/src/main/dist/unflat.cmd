@echo off
rem Runs the Unflat jar. JAVA_HOME chooses the Java, and JAVA_OPTS is passed on to it.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -XX:MaxRAMPercentage=50 %JAVA_OPTS% -jar "%~dp0unflat.jar" %*
exit /b %ERRORLEVEL%
