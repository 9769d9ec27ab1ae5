@echo off
rem Starts Slackline on the Java in JAVA_HOME or on the path. JAVA_OPTS has the last word on the JVM's flags.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"

"%JAVA%" "@%~dp0jvm.options" %JAVA_OPTS% -cp "%~dp0..\lib\*" dev.slackline.cli.Main %*
exit /b %ERRORLEVEL%
