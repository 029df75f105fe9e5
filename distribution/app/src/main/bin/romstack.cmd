@echo off
rem Starts romstack. JAVA_HOME picks the Java runtime; ROMSTACK_JAVA_OPTS adds options for it, such as -Xmx32g.
setlocal
for %%F in ("%~dp0..") do set "ROMSTACK_HOME=%%~fF"

set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
if defined JAVA_HOME if exist "%JAVA%" goto run
if not defined JAVA_HOME where /q java && goto run
echo error: romstack needs Java 17 or later, but it was not found. Install a JDK, or set JAVA_HOME. 1>&2
exit /b 2

:run
"%JAVA%" "@%ROMSTACK_HOME%\bin\java.options" "-Dromstack.home=%ROMSTACK_HOME%" %ROMSTACK_JAVA_OPTS% -cp "%ROMSTACK_HOME%\lib\*" dev.romstack.cli.Main %*
exit /b %ERRORLEVEL%
