@echo off
rem Starts Slackline on the Java in JAVA_HOME or on the path. JAVA_OPTS has the last word on the JVM's flags.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"

rem The JVM refuses to start with two collectors.
set "COLLECTOR=-XX:+UseParallelGC"
set | findstr /r /c:"^[A-Z_]*JAVA_[A-Z_]*=.*-XX:+Use[A-Za-z1]*GC\>" >nul && set "COLLECTOR="

"%JAVA%" "@%~dp0jvm.options" %COLLECTOR% %JAVA_OPTS% -cp "%~dp0..\lib\*" dev.slackline.cli.Main %*
exit /b %ERRORLEVEL%
