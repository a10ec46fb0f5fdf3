using Characterize.Engine.Files;
using Characterize.Engine.Tiff;

namespace Characterize.Engine.Captures;

/// <summary>A rectangle of pixels in the visible area.</summary>
internal readonly record struct Region(int X, int Y, int Width, int Height)
{
    public static Region Around(double x, double y, int side) =>
        new((int)Math.Round(x - (side - 1) / 2.0), (int)Math.Round(y - (side - 1) / 2.0), side, side);

    /// <summary>The block that is read where the user names none.</summary>
    public static Region Middle(int width, int height) =>
        Around((width - 1) / 2.0, (height - 1) / 2.0, Math.Min(64, Math.Min(width, height)));

    /// <summary>x, y, width and height, between any separators.</summary>
    public static Region? Parse(string text) =>
        text.Split([',', ' ', ';', ':'], StringSplitOptions.RemoveEmptyEntries)
            .Select(part => int.TryParse(part, out int number) ? number : -1)
            .ToArray()
            is [>= 0 and var x, >= 0 and var y, > 0 and var width, > 0 and var height]
            ? new(x, y, width, height)
            : null;

    public bool IsWithin(int width, int height) =>
        X >= 0 && Y >= 0 && Width > 0 && Height > 0 && Width <= width - X && Height <= height - Y;

    public override string ToString() => $"{X},{Y},{Width},{Height}";
}

/// <summary>What a reader makes of a file, before the user's options.</summary>
internal sealed record StoredImage(string Kind, SampleRows Rows, Levels Levels)
{
    public ColorPattern? Pattern { get; init; }

    public Region Visible { get; init; } = new(0, 0, Rows.Width, Rows.Height);

    public CaptureInfo Info { get; init; } = new();

    public IReadOnlyList<Opcode> Opcodes { get; init; } = [];

    /// <summary>What was assumed or left out in reading.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>False for a mosaic in a container that has no place for a black level.</summary>
    public bool StatesBlack { get; init; } = true;

    /// <summary>LibRaw's D65 matrix for the model, which develop falls back on.</summary>
    public Matrix3? MakerXyzToCamera { get; init; }
}

/// <summary>A photograph as linear values. It is lazy: only the rows that are asked for are read.</summary>
internal sealed class Capture : IDisposable
{
    private const int CurveSteps = 1 << 14;

    private readonly InputFile file;
    private readonly RowScaler scaler;
    private readonly Opcode[] storedOpcodes,
        linearOpcodes;
    private readonly float[][]? curves;

    public Capture(InputFile file, StoredImage image, CaptureOptions options)
    {
        (this.file, Image, Options) = (file, image, options);
        Planes = image.Rows.Planes;
        Pattern = Planes > 2 ? null : options.Pattern ?? image.Pattern;
        if (Planes == 2 || (Planes == 1 && Pattern is null))
            throw file.Error(
                "the image has no colour channels. If it is a mosaic, give its colour filter order with --cfa (such as RGGB), and --black and --white"
            );
        Levels = image.Levels.With(options);
        scaler = new RowScaler(file.Path, Levels, Width, Planes);
        Opcode[] opcodes = [.. image.Opcodes.Where(opcode => !(options.IgnoreGainMaps && opcode.IsShading))];
        (storedOpcodes, linearOpcodes) = (
            [.. opcodes.Where(opcode => opcode.List == 1)],
            [.. opcodes.Where(opcode => opcode.List > 1)]
        );
        Corrections = [.. opcodes.Select(opcode => $"{opcode.Name} from the DNG's OpcodeList{opcode.List}").Distinct()];
        if (options.Transfer is { } transfer)
        {
            curves =
            [
                .. Enumerable
                    .Range(0, 3)
                    .Select(k =>
                        Enumerable
                            .Range(0, CurveSteps + 2)
                            .Select(i => (float)transfer.ToLinear(k, (double)i / CurveSteps))
                            .ToArray()
                    ),
            ];
            Corrections = [.. Corrections, $"values linearised by {transfer.Name}"];
        }
        // Sites with a lower black reach white above 1, and rounding can leave others a step below it.
        ClipLevel =
            scaler.Saturation
            - (float)
                Math.Max(5e-4, image.Rows.Format.Kind == SampleKind.Float ? 0 : Math.Min(1.5 / scaler.Range, 0.01));
    }

    public string Path => file.Path;

    public StoredImage Image { get; }

    public CaptureOptions Options { get; }

    public Levels Levels { get; }

    public ColorPattern? Pattern { get; }

    public int Width => Image.Visible.Width;

    public int Height => Image.Visible.Height;

    /// <summary>1 for a mosaic; 3 for RGB; 4 with an alpha plane, which is ignored.</summary>
    public int Planes { get; }

    /// <summary>A level at or above this one is saturated.</summary>
    public float ClipLevel { get; }

    /// <summary>The size of one stored step, as a level.</summary>
    public double Step => Image.Rows.Format.Kind == SampleKind.Float ? 0 : 1 / scaler.Range;

    public IReadOnlyList<string> Corrections { get; }

    public bool BlackIsAssumed => !Image.StatesBlack && Pattern is not null && Options.Black is null;

    public bool LevelsAreLinear => curves is null && linearOpcodes.Length == 0;

    /// <summary>The channel of a row's sample, counted from the left edge; 3 is alpha.</summary>
    public int ChannelOf(int y, int sample) => Pattern?[y, sample] ?? sample % Planes;

    /// <summary>Reads levels, 0 at black and 1 at white, before any gain: the stage at which saturation shows.</summary>
    public void ReadLevels(int y, int x, Span<float> samples)
    {
        Image.Rows.Read(y + Image.Visible.Y, x + Image.Visible.X, samples);
        foreach (Opcode opcode in storedOpcodes)
            opcode.Apply(y + Image.Visible.Y, x + Image.Visible.X, samples, Planes, null);
        scaler.Apply(y, x * Planes, samples);
    }

    /// <summary>Takes levels to linear values, through gain maps and the transfer curve.</summary>
    public void Linearize(int y, int x, Span<float> samples)
    {
        foreach (Opcode opcode in linearOpcodes)
            opcode.Apply(y, x, samples, Planes, opcode.List == 3 ? Pattern : null);
        for (int i = 0; curves is not null && i < samples.Length; i++)
            samples[i] = ToLinear(Math.Min(ChannelOf(y, x * Planes + i), 2), samples[i]);
    }

    public void Dispose() => file.Dispose();

    private float ToLinear(int channel, float level)
    {
        if (level is < 0 or > 1)
            return (float)Options.Transfer!.ToLinear(channel, level);
        int below = (int)(level * CurveSteps);
        return float.Lerp(curves![channel][below], curves[channel][below + 1], level * CurveSteps - below);
    }
}
