@echo off
rem Starts Slackline on the Java in JAVA_HOME or on the path. JAVA_OPTS has the last word on the JVM's flags.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"

rem A trimmed runtime may lack the Vector API.
set "VECTORS="
"%JAVA%" --list-modules 2>nul | findstr /b "jdk.incubator.vector" >nul && set "VECTORS=--add-modules=jdk.incubator.vector"

"%JAVA%" "@%~dp0jvm.options" %VECTORS% %JAVA_OPTS% -cp "%~dp0..\lib\*" dev.slackline.cli.Main %*
exit /b %ERRORLEVEL%
