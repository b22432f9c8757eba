@echo off
rem Starts Gemba on Windows: from the archive, or from a checkout, which it builds the first time.
setlocal
set "root=%~dp0"
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"
"%java%" -version >nul 2>&1
if errorlevel 1 goto nojava

set "lib=%root%lib"
if exist "%lib%\gemba-cli.jar" goto run
set "lib=%root%dist\target\gemba\gemba-0.1.0\lib"
if exist "%lib%\gemba-cli.jar" goto run
echo Building Gemba ... 1>&2
call mvn -B -q -f "%root%pom.xml" -Dmaven.test.skip=true package 1>&2
if errorlevel 1 goto nobuild

:run
set "flags=-XX:MaxRAMPercentage=60 -XX:+IgnoreUnrecognizedVMOptions --enable-native-access=ALL-UNNAMED --sun-misc-unsafe-memory-access=allow"
set "lean="
if /i "%~1"=="bake" set "lean=1"
for %%a in (%*) do if "%%~a"=="--memory" set "lean=1"
if defined lean set flags=%flags% "@%root%app\cli\lean.options"
"%java%" %flags% "-Dgemba.root=%root%." %GEMBA_JAVA_OPTS% -cp "%lib%\*" gemba.internal.cli.Main %*
exit /b %errorlevel%

:nojava
echo gemba: no Java found. Install version 17 or later, or set JAVA_HOME. 1>&2
exit /b 1

:nobuild
echo gemba: the build failed. It needs a JDK and Maven 3.8 or later. 1>&2
exit /b 1
