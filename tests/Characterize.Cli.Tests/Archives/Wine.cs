using System.Diagnostics;
using System.IO.Compression;

namespace Characterize.Cli.Tests.Archives;

/// <summary>The Windows archive, unpacked in a Wine prefix of its own. It is set up when it is first used.</summary>
public sealed class Wine : IDisposable
{
    private static readonly string? Archive = Environment.GetEnvironmentVariable("CHARACTERIZE_WINDOWS_ARCHIVE");

    private readonly Scratch home = new();
    private string? unpacked;

    /// <summary>The archive's one folder.</summary>
    public string Folder => unpacked ??= SetUp();

    public string Tool => PathOf(Path.Combine(Folder, "characterize.exe"));

    /// <summary>The words before a command that give it this prefix, and no screen or browser.</summary>
    private string[] Surroundings =>
        [
            "--unset=DISPLAY",
            "--unset=WAYLAND_DISPLAY",
            $"HOME={home.Folder}",
            $"WINEPREFIX={home["prefix"]}",
            "WINEDEBUG=-all",
            "WINEDLLOVERRIDES=mshtml,winemenubuilder.exe,winebrowser.exe=d",
            "LC_ALL=C.UTF-8",
            // Wine 8 cannot map the runtime's code twice.
            "DOTNET_EnableWriteXorExecute=0",
        ];

    public static string PathOf(string unixPath) => "Z:" + unixPath.Replace('/', '\\');

    /// <summary>Makes a folder the root of a drive, as a camera's card is.</summary>
    public void Mount(char drive, string folder)
    {
        _ = Folder;
        Directory.CreateSymbolicLink(home[$"prefix/dosdevices/{char.ToLowerInvariant(drive)}:"], folder);
    }

    public void Dispose()
    {
        if (unpacked is not null)
            home.Try("env", [.. Surroundings, "sh", "-c", "wineserver -k; wineserver -w"]);
        home.Dispose();
    }

    internal (int Status, string Output, string Error) Run(Scratch where, params string[] arguments) =>
        where.Try("env", [.. Surroundings, "wine", Tool, .. arguments]);

    /// <summary>Runs a line as it is typed at the Command Prompt, with the tool on the PATH.</summary>
    internal (int Status, string Output, string Error) Type(Scratch where, string line)
    {
        where.Write("typed.cmd", $"@{line}\r\n@exit %errorlevel%\r\n");
        return where.Try("env", [.. Surroundings, $"WINEPATH={PathOf(Folder)}", "wine", "cmd", "/c", "typed.cmd"]);
    }

    /// <summary>Starts a Windows program on a console of its own, as Explorer does.</summary>
    internal Process StartOnConsole(Scratch where, params string[] command)
    {
        string line = $"stty cols 200 rows 50; exec wine {string.Join(' ', command.Select(word => $"'{word}'"))}";
        var start = new ProcessStartInfo("env", [.. Surroundings, "script", "-qec", line, "/dev/null"])
        {
            WorkingDirectory = where.Folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        };
        return Process.Start(start)!;
    }

    private string SetUp()
    {
        Assert.SkipWhen(Archive is null || !OperatingSystem.IsLinux(), "./build.sh test makes the Windows archive.");
        ZipFile.ExtractToDirectory(Archive, home["Программы 程序"]);

        // Wine's services would hold the pipes of whichever program started them, so they are started here.
        const string Boot = "mkdir prefix && wineserver -p600 >boot.log 2>&1 && wineboot --init >>boot.log 2>&1";
        home.Run("env", [.. Surroundings, "sh", "-c", Boot]);
        return Directory.GetDirectories(home["Программы 程序"]).Single();
    }
}
