using System.ComponentModel;
using System.Diagnostics;
using Characterize.Engine.Charts;
using Characterize.Engine.Lighting;
using Characterize.Engine.Rendering;
using Characterize.Spectral.Sensors;

namespace Characterize.Support;

/// <summary>A temporary folder in which to make inputs and run other programs.</summary>
internal sealed class Scratch : IDisposable
{
    /// <summary>A POSIX shell's exit status.</summary>
    private const int CommandNotFound = 127;

    public string Folder { get; } = Directory.CreateTempSubdirectory("characterize-").FullName;

    public string this[string name] => Path.Combine(Folder, name.Replace('/', Path.DirectorySeparatorChar));

    public string Write(string name, string text) => Write(name, System.Text.Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[name])!);
        File.WriteAllBytes(this[name], bytes);
        return this[name];
    }

    public string Capture(
        string name,
        string light = "D65",
        Scene? scene = null,
        Sensor? sensor = null,
        Chart? chart = null
    )
    {
        using FileStream file = File.Create(Write(name, []));
        Simulator
            .Of(sensor ?? ModelSensors.Typical, Light.Parse(light), chart ?? Chart.Load(), scene ?? Scenes.Small)
            .WriteDng(file);
        return this[name];
    }

    /// <summary>Runs a program here and returns its standard output; it must succeed.</summary>
    public string Run(string program, params string[] arguments)
    {
        var (status, output, error) = Try(program, arguments);
        if (status != 0)
        {
            string command = $"{program} {string.Join(' ', arguments)}";
            throw new InvalidOperationException($"{command} exited with {status}: {output}{error}");
        }
        return output;
    }

    public (int Status, string Output, string Error) Try(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = Folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment["XDG_CONFIG_HOME"] = start.Environment["XDG_CACHE_HOME"] = this[".settings"];
        using Process process = Start(start);
        process.StandardInput.Close();
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        Task<string> error = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(TimeSpan.FromMinutes(10)))
            process.Kill(entireProcessTree: true);
        process.WaitForExit();
        if (process.ExitCode == CommandNotFound)
            Needs.SkipOutsideLinux(error.Result);

        return (process.ExitCode, output.Result, error.Result);
    }

    /// <summary>Links a name here to a folder. Windows allows that only in developer mode.</summary>
    public void LinkToFolder(string name, string folder)
    {
        try
        {
            Directory.CreateSymbolicLink(this[name], this[folder]);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            Needs.SkipOutsideLinux(error.Message);
            throw;
        }
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    private static Process Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception)
        {
            Needs.SkipOutsideLinux($"{start.FileName} is not on the PATH.");
            throw;
        }
    }
}
