using System.Text.Json;
using System.Text.Json.Serialization;
using Characterize.Engine.Shoots;

// The records of Page/api.d.ts, which describes their members.
namespace Characterize.Cli.Workbench.Views;

internal sealed record Change(
    Dictionary<string, ShotChoice?>? Shots = null,
    Dictionary<string, LightChoice?>? Lights = null,
    OptionChoices? Options = null
);

internal sealed record Order(int Result, bool Replace = false);

internal sealed record ChosenFolder(string Path);

internal sealed record Outcome(string[] Lines, bool IsBlocked);

internal sealed record Saved(int Version);

internal sealed record Copied(string Name);

internal sealed record Refusal(string Error);

internal sealed record State(int Version, bool CanChooseFolder, ChartName[] Charts, string[] LightNames)
{
    public bool Busy { get; init; }
    public string? Folder { get; init; }
    public bool IsSimulated { get; init; }
    public string? Problem { get; init; }
    public string Command { get; init; } = "";
    public OptionChoices Options { get; init; } = new();
    public string[] Files { get; init; } = [];
    public LightView[] Lights { get; init; } = [];
    public Tile[] Shots { get; init; } = [];
    public ResultView? Result { get; init; }
}

internal sealed record ChartName(string Value, string Label);

internal sealed record LightView(string Name, LightChoice Choice);

internal sealed record Tile(
    string Name,
    string Stamp,
    string Status,
    string Use,
    ShotChoice Choice,
    string Grade,
    string Verdict
)
{
    public string? Light { get; init; }
    public bool IsBest { get; init; }
    public string? EstimatedLight { get; init; }
    public string? Reason { get; init; }
    public int Width { get; init; }
    public int Height { get; init; }
    public int[][] Blocks { get; init; } = [];
}

internal sealed record ShotView(string Name, string[] CornerNames, int Rows, int Columns)
{
    public IReadOnlyList<string[]> Facts { get; init; } = [];
    public double[]? Corners { get; init; }
    public PatchView[] Patches { get; init; } = [];
    public ChartView[] Charts { get; init; } = [];
    public FindingView[] Findings { get; init; } = [];
}

internal sealed record ChartView(int[] Region, bool IsTaken);

internal sealed record PatchView(
    int Id,
    string Name,
    int[] Block,
    string State,
    IReadOnlyList<string[]> Figures,
    string? Reference,
    string? Result
);

internal sealed record FindingView(
    string Severity,
    string Code,
    string Message,
    string Remedy,
    string? Light,
    string? Shot,
    int[] Patches
);

internal sealed record ResultView(
    int Id,
    bool IsUsable,
    bool IsWritten,
    string Output,
    BlockView[] Summary,
    BlockView[] Details,
    FindingView[] Findings
);

internal sealed record BlockView(string Kind, string? Text = null)
{
    public string? Grade { get; init; }
    public IReadOnlyList<string>? Lines { get; init; }
    public Engine.Reports.Readout[]? Readouts { get; init; }
    public TileOfMosaic[]? Mosaic { get; init; }
    public string[]? Headings { get; init; }
    public IReadOnlyList<string[]>? Rows { get; init; }
    public int? TextColumns { get; init; }
    public BlockView[][]? Columns { get; init; }
}

internal sealed record TileOfMosaic(double[] Box, string Color);

internal sealed record FolderList(string Path, string? Parent, Place[] Folders, Place[] Places, int Captures);

internal sealed record Place(string Name, string Path);

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(Change))]
[JsonSerializable(typeof(Order))]
[JsonSerializable(typeof(ChosenFolder))]
[JsonSerializable(typeof(Outcome))]
[JsonSerializable(typeof(Saved))]
[JsonSerializable(typeof(Copied))]
[JsonSerializable(typeof(Refusal))]
[JsonSerializable(typeof(State))]
[JsonSerializable(typeof(ShotView))]
[JsonSerializable(typeof(FolderList))]
internal sealed partial class PageJson : JsonSerializerContext
{
    public static PageJson Styled =>
        field ??= new(new JsonSerializerOptions(Engine.Tables.JsonStyle.Options()) { WriteIndented = false });
}
