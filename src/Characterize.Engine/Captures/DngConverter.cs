using System.ComponentModel;
using System.Diagnostics;
using Characterize.Engine.Files;
using Characterize.Engine.Tiff;

namespace Characterize.Engine.Captures;

/// <summary>Adobe's DNG Converter, called through its command line.</summary>
/// <param name="Program">Its full path.</param>
internal sealed record DngConverter(string Program)
{
    public const string Name = "Adobe's DNG Converter";

    private const string OutputName = "converted.dng";

    /// <summary>Letters of what it printed that go into a message. A judgement: a line or two.</summary>
    private const int LongestComplaint = 200;

    /// <summary>How long what it printed may trail behind its end. A judgement.</summary>
    private static readonly TimeSpan OutputDelay = TimeSpan.FromSeconds(1);

    /// <summary>A judgement: a whole file needs seconds, but it may be showing a question that nobody sees.</summary>
    public TimeSpan TimeLimit { get; init; } = TimeSpan.FromMinutes(2);

    /// <summary>The program or its macOS bundle; null if it is not there.</summary>
    public static DngConverter? At(string path)
    {
        string program = Directory.Exists(path) ? DecoderPlaces.ConverterIn(path) : path;
        return File.Exists(program) ? new DngConverter(Path.GetFullPath(program)) : null;
    }

    /// <summary>The DNG is kept in memory under the raw's own name, so messages name the user's file.</summary>
    public StoredImage Read(InputFile raw)
    {
        var dng = new InputFile(raw.Path, Convert(raw));
        try
        {
            TiffDirectory first = TiffDirectory.FirstOfDng(dng) ?? throw dng.Error("it is not a DNG");
            return DngReader.Read(first) with
            {
                Kind = $"raw, through {Name}",
                ConvertedDng = dng,
                DecodedBytes = dng.Length,
            };
        }
        catch (InputException error)
        {
            throw raw.Error($"what {Name} made of it cannot be read: {error.Cause}");
        }
    }

    private byte[] Convert(InputFile raw)
    {
        using var folder = new ConversionFolder();
        string complaint = Run(raw, folder);

        var output = new FileInfo(Path.Combine(folder.Path, OutputName));
        if (output is not { Exists: true, Length: > 0 })
            throw Failure(raw, $"wrote nothing{complaint}");
        if (output.Length > Limits.DecodedBytes)
            throw raw.Error($"what {Name} made of it is larger than the limit of 2 GB");

        return File.ReadAllBytes(output.FullName);
    }

    /// <summary>Returns what it printed, in brackets, or nothing.</summary>
    private string Run(InputFile raw, ConversionFolder folder)
    {
        Process process = Start(raw, folder);
        process.StandardInput.Close();
        Task<string>[] printed = [process.StandardError.ReadToEndAsync(), process.StandardOutput.ReadToEndAsync()];

        if (!process.WaitForExit(TimeLimit))
        {
            throw raw.Error(
                Invariant($"{Name} did not finish within {TimeLimit.TotalSeconds} s; ")
                    + "start it once by hand, in case it asks something"
            );
        }

        if (folder.IsInterrupted)
            throw new OperationCanceledException();

        string complaint = Task.WaitAll(printed, OutputDelay) ? Quote(printed.Select(text => text.Result)) : "";
        if (process.ExitCode != 0)
            throw Failure(raw, $"failed with status {process.ExitCode}{complaint}");
        return complaint;
    }

    private Process Start(InputFile raw, ConversionFolder folder)
    {
        // Uncompressed, so never in JPEG XL, and with no preview. Without -l it keeps the mosaic.
        string[] arguments = ["-u", "-p0", "-d", folder.Path, "-o", OutputName, Path.GetFullPath(raw.Path)];
        var command = new ProcessStartInfo(Program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            CreateNoWindow = true,
        };

        try
        {
            return folder.Start(command);
        }
        catch (Win32Exception error) when (!MemoryShortage.Caused(error))
        {
            string cause = new Win32Exception(error.NativeErrorCode).Message;
            throw raw.Error($"{Name} cannot be started from {Program} ({cause})");
        }
    }

    private static string Quote(IEnumerable<string> streams)
    {
        string[] words = string.Join(' ', streams).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        string text = string.Concat(string.Join(' ', words).Where(letter => !char.IsControl(letter)));
        return text.Length == 0 ? "" : $" ({text[..Math.Min(text.Length, LongestComplaint)]})";
    }

    private static InputException Failure(InputFile raw, string what) =>
        raw.Error($"{Name} {what}; the file is damaged, or its camera needs a newer converter");
}
