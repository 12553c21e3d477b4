@echo off
rem Runs Monge from the jars in ..\lib. MONGE_OPTS adds JVM options, such as -Xmx16g.
setlocal
set "MONGE_JAVA=java"
if defined JAVA_HOME set "MONGE_JAVA=%JAVA_HOME%\bin\java"
"%MONGE_JAVA%" --add-modules jdk.incubator.vector -XX:+IgnoreUnrecognizedVMOptions -XX:MaxRAMPercentage=75 ^
  -Djava.awt.headless=true -Xlog:disable -XX:+DisplayVMOutputToStderr -XX:CompileCommand=quiet ^
  "-XX:CompileCommand=CompileThresholdScaling,io.monge.core.kernel.VectorLoops::*,0.02" ^
  "-XX:CompileCommand=BackgroundCompilation,io.monge.core.kernel.VectorLoops::*,false" ^
  "-XX:CompileCommand=dontinline,io.monge.core.kernel.VectorLoops::*" ^
  %MONGE_OPTS% -cp "%~dp0..\lib\*" io.monge.cli.Main %*
exit /b %ERRORLEVEL%
