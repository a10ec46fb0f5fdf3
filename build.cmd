@echo off
rem Builds and tests Characterize on Windows. Tests whose judges are not on the PATH are skipped.
setlocal
set DOTNET_NOLOGO=1
set DOTNET_CLI_TELEMETRY_OPTOUT=1
cd /d "%~dp0"

if "%~1"=="release" goto check
if "%~1"=="test" goto check
echo Usage: build test 1>&2
exit /b 2

:check
call dotnet --version >nul 2>&1
if "%errorlevel%"=="0" goto %~1
echo Characterize needs the .NET 10 SDK: https://dotnet.microsoft.com/download 1>&2
exit /b 2

:release
call dotnet build src\Characterize.Cli -c Release -v quiet -tl:off -clp:NoSummary -p:RunAnalyzers=false
exit /b %errorlevel%

:test
call dotnet test -c Release
exit /b %errorlevel%
