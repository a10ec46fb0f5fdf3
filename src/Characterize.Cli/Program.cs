using System.Runtime.InteropServices;
using System.Text;
using Characterize.Cli;
using Characterize.Cli.Output;
using Characterize.Cli.Shells;
using Characterize.Engine.Captures;
using Characterize.Engine.Files;
using Characterize.Engine.Housekeeping;
using Characterize.Engine.Workflows;

MemoryGuard.Install(json: args.Contains("--json"));

const string DecodeRaw = "--decode-raw-for-parent";
if (args is [DecodeRaw, string path])
{
    RawServer.Serve(path, Console.OpenStandardOutput());
    return 0;
}

if (args is ["profile", ..])
{
    ShortRunHeap.Prepare();
    ProfileWarmUp.Start();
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

// Closing its console window ends a process on Windows, whatever a handler asks for.
using var closing = OperatingSystem.IsWindows()
    ? PosixSignalRegistration.Create(PosixSignal.SIGHUP, _ => OutputSet.AbandonAll())
    : null;

string[]? clicked = null;
if (OperatingSystem.IsWindows())
{
    WindowsConsole.Prepare();
    args = WindowsWords.WithFoldersClosed(args, WindowsConsole.CommandLine);
    clicked = WindowsConsole.IsOwn ? DoubleClick.CommandFor(args) : null;
}

var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
using var output = new StreamWriter(Console.OpenStandardOutput(), utf8, bufferSize: 1 << 14) { AutoFlush = true };
using var error = new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true };
string ownSettings = LabSettings.PathIn(ConverterFolders.Here(home: null));
Terminal terminal = Terminal.ForConsole(output, error);

int status = Application.Run(clicked ?? args, terminal, ownSettings, cancel.Token);
if (clicked is not null && status == (int)Exit.BadInput)
    DoubleClick.HoldWindow(terminal);
return status;
