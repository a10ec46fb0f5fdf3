using System.Text.Json;
using System.Text.Json.Serialization;
using Characterize.Engine.Captures;
using Characterize.Engine.Charts;
using Characterize.Engine.Sampling;

namespace Characterize.Engine.Shoots;

/// <summary>
/// What a technician chose for a folder in the workbench. <see cref="ChoicesFile"/> stores it, and docs/workbench.md
/// describes it. Files go by their paths in the folder, with forward slashes.
/// </summary>
internal sealed record ShootChoices
{
    public const int NewestVersion = 1;

    public int FormatVersion { get; set; } = NewestVersion;

    public OptionChoices Options { get; set; } = new();

    /// <summary>By the name that the shots give their light.</summary>
    public Dictionary<string, LightChoice> Lights { get; set; } = [];

    public Dictionary<string, ShotChoice> Shots { get; set; } = [];

    [JsonExtensionData]
    public Dictionary<string, JsonElement>? Unknown { get; set; }

    public static string KeyOf(string name) => name.Replace(Path.DirectorySeparatorChar, '/');

    public static string PathOf(string folder, string key) =>
        Path.Combine(folder, key.Replace('/', Path.DirectorySeparatorChar));

    /// <summary>The layout, the reference and the lamps. A built-in chart's name is among them.</summary>
    public IEnumerable<string> Aids() =>
        ((string?[])[Options.Chart, Options.Reference, .. Lights.Values.Select(light => light.Lamp)]).OfType<string>();

    public ShotChoice For(ShootFile file) => Shots.GetValueOrDefault(KeyOf(file.Name)) ?? new ShotChoice();

    public LightChoice Under(string light) => Lights.GetValueOrDefault(light) ?? new LightChoice();
}

/// <summary>Each stands for the option of its name.</summary>
internal sealed record OptionChoices
{
    public string? Chart { get; set; }

    public string? Reference { get; set; }

    public string? Camera { get; set; }

    public string? Name { get; set; }

    public string? Operator { get; set; }

    [JsonExtensionData]
    public Dictionary<string, JsonElement>? Unknown { get; set; }

    /// <summary>By flag, as they would be typed.</summary>
    public Dictionary<string, string> AsTyped(string folder)
    {
        string? InFolder(string? key) => key is null ? null : ShootChoices.PathOf(folder, key);

        bool isBuiltIn = Charts.Chart.BuiltInNames.Contains(Chart);
        var values = new Dictionary<string, string?>
        {
            ["--chart"] = isBuiltIn ? Chart : InFolder(Chart),
            ["--reference"] = InFolder(Reference),
            ["--camera"] = Camera,
            ["--name"] = Name,
            ["--operator"] = Operator,
        };
        return values.Where(value => value.Value is not null).ToDictionary(value => value.Key, value => value.Value!);
    }
}

internal sealed record LightChoice
{
    /// <summary>The file of its lamp's measured spectrum.</summary>
    public string? Lamp { get; set; }

    /// <summary>Patches that are left out, counted from 1.</summary>
    public int[]? Excluded { get; set; }

    [JsonExtensionData]
    public Dictionary<string, JsonElement>? Unknown { get; set; }
}

/// <summary>What is null is left to the tool's guess.</summary>
internal sealed record ShotChoice
{
    public const string AsChart = "chart";
    public const string AsDark = "dark";
    public const string AsFlat = "flat";
    public const string LeftOut = "none";

    public static readonly string[] Uses = [AsChart, AsDark, AsFlat, LeftOut];

    /// <summary>One of <see cref="Uses"/>.</summary>
    public string? Use { get; set; }

    /// <summary>A dark frame or a flat field without one serves every light.</summary>
    public string? Light { get; set; }

    /// <summary>As <c>--corners</c> takes them.</summary>
    public double[]? Corners { get; set; }

    /// <summary>As <c>--chart-region</c> takes it.</summary>
    public int[]? Region { get; set; }

    [JsonExtensionData]
    public Dictionary<string, JsonElement>? Unknown { get; set; }

    public FrameRole Role() =>
        Use switch
        {
            AsDark => FrameRole.Dark,
            AsFlat => FrameRole.Flat,
            _ => FrameRole.Chart,
        };

    public ChartPlace Place() =>
        new(
            Corners?.Chunk(2).Select(xy => new Point(xy[0], xy[1])).ToArray(),
            Region is [int x, int y, int width, int height] ? new Region(x, y, width, height) : null
        );
}
