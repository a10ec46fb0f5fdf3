@echo off
rem Runs the tool from a checkout on Windows, building it first if the sources changed.
call "%~dp0build.cmd" release 1>&2
if errorlevel 1 exit /b 2
"%~dp0artifacts\bin\Characterize.Cli\release\characterize.exe" %*
exit /b %errorlevel%
