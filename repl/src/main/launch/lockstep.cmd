@echo off
rem Starts Lockstep on Windows.
setlocal
set "LOCKSTEP_JAVA=java"
if defined JAVA_HOME set "LOCKSTEP_JAVA=%JAVA_HOME%\bin\java"
if not defined JAVA_HOME (
    where java >nul 2>nul || (
        echo lockstep: error: Java was not found; install version 17 or later, such as Eclipse Temurin 1>&2
        exit /b 2
    )
)
"%LOCKSTEP_JAVA%" "@%~dp0jvm.options" -jar "%~dp0lockstep.jar" %*
exit /b %ERRORLEVEL%
