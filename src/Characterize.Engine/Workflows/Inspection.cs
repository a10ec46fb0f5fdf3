using Characterize.Engine.Captures;
using Characterize.Engine.Charts;
using Characterize.Engine.Files;
using Characterize.Engine.Profiles;
using Characterize.Engine.Sampling;
using Characterize.Engine.Tables;
using Characterize.Engine.Tiff;

namespace Characterize.Engine.Workflows;

/// <summary>What a file was understood to be, by the same readers that every command uses.</summary>
/// <param name="File">Its name.</param>
/// <param name="Kind">What it is.</param>
/// <param name="Facts">What was read from it, in the order to show.</param>
/// <param name="Notes">What was odd, or had to be assumed.</param>
/// <param name="Colors">The colours that it holds, if any.</param>
internal sealed record Inspection(
    string File,
    string Kind,
    Dictionary<string, string> Facts,
    IReadOnlyList<string> Notes,
    InspectedColor[]? Colors = null
)
{
    public static Inspection Of(string path, CaptureOptions options)
    {
        using InputFile file = InputFile.Open(path);
        Inspection found = Of(file, options);
        return found with { Notes = [.. Remarks.SoFar.Select(remark => remark.Message), .. found.Notes] };
    }

    public static Inspection Of(InputFile file, CaptureOptions options)
    {
        if (IccProfile.Recognizes(file))
            return ProfileInspector.InspectIcc(file);
        if (TiffDirectory.MagicOf(file) == TiffDirectory.DcpMagic)
            return ProfileInspector.InspectDcp(file);
        if (FrameSet.IsCapture(file))
            return CaptureInspector.Inspect(file, options);

        string? text = TableReader.IsWorkbook(file) ? null : TextFile.Read(file);
        if (text is not null && StoredFileInspector.Recognizes(text))
            return StoredFileInspector.Inspect(file, text);
        if (text is not null && ChtFile.Recognizes(text))
            return StoredFileInspector.InspectLayout(file);

        return TableInspector.Inspect(file, TableReader.Read(file, text));
    }

    /// <summary>An inspection with those of the facts that are known.</summary>
    public static Inspection From(
        InputFile file,
        string kind,
        Dictionary<string, string?> facts,
        IReadOnlyList<string>? notes = null
    )
    {
        Dictionary<string, string> known = facts
            .Where(fact => fact.Value is not null)
            .ToDictionary(fact => fact.Key, fact => fact.Value!);
        return new Inspection(Path.GetFileName(file.Path), kind, known, notes ?? []);
    }
}

internal sealed record InspectedColor(string Name, Lab Lab);
