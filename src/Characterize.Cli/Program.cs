using System.Runtime.InteropServices;
using System.Text;
using Characterize.Cli;
using Characterize.Cli.Output;
using Characterize.Engine.Captures;
using Characterize.Engine.Housekeeping;

MemoryGuard.Install(json: args.Contains("--json"));

const string DecodeRaw = "--decode-raw-for-parent";
if (args is [DecodeRaw, string path])
{
    MakerRawReader.Serve(path, Console.OpenStandardOutput());
    return 0;
}

// LibRaw runs in a second copy of this program, where a crash on a damaged file does no harm.
if (Environment.ProcessPath is { } self)
{
    bool isHosted = Path.GetFileNameWithoutExtension(self) == "dotnet";
    MakerRawReader.Helper = isHosted ? [self, Environment.GetCommandLineArgs()[0], DecodeRaw] : [self, DecodeRaw];
}

using var cancel = new CancellationTokenSource();

// The first signal lets temporary files be removed; a second ends the process at once.
void Stop(PosixSignalContext signal)
{
    signal.Cancel = !cancel.IsCancellationRequested;
    cancel.Cancel();
}
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);

// A limit on file size then fails the write, as a full disk does, and does not kill the process.
const PosixSignal FileTooLarge = (PosixSignal)25;
using var quota = OperatingSystem.IsWindows()
    ? null
    : PosixSignalRegistration.Create(FileTooLarge, signal => signal.Cancel = true);

var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
if (OperatingSystem.IsWindows())
    Console.OutputEncoding = utf8;
using var output = new StreamWriter(Console.OpenStandardOutput(), utf8, bufferSize: 1 << 16) { AutoFlush = true };
using var error = new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true };
string ownSettings = LabSettings.PathIn(ConverterFolders.Here(home: null));
return Application.Run(args, Terminal.ForConsole(output, error), ownSettings, cancel.Token);
