namespace Characterize.Support;

/// <summary>
/// A shell script in the place of Adobe's DNG Converter, which tests cannot have. It takes that program's -d and -o,
/// and keeps a list of its calls.
/// </summary>
internal sealed class StandInConverter
{
    private readonly string log;

    /// <param name="scratch">Where it lives.</param>
    /// <param name="work">Shell commands, which have the raw in $raw and the DNG to write in $out.</param>
    /// <param name="name">Its file's.</param>
    public StandInConverter(Scratch scratch, string work, string name = "Adobe DNG Converter")
    {
        Needs.PosixShell();
        log = scratch.Write("calls.log", "");
        Path = scratch.Write(
            name,
            $"""
            #!/bin/sh
            (IFS='|'; echo "$*") >> '{log}'
            for raw; do
                case $last in -d) folder=$raw ;; -o) name=$raw ;; esac
                last=$raw
            done
            out=$folder/$name
            {work}
            """
        );
        scratch.Run("chmod", "+x", Path);
    }

    public string Path { get; }

    /// <summary>The arguments of each.</summary>
    public string[][] Calls => [.. File.ReadAllLines(log).Select(line => line.Split('|'))];

    /// <summary>Those that it was told to write in.</summary>
    public IEnumerable<string> Folders => Calls.Select(call => call[Array.IndexOf(call, "-d") + 1]);
}
