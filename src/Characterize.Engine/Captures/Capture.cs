using Characterize.Engine.Files;
using Characterize.Engine.Tiff;

namespace Characterize.Engine.Captures;

/// <summary>A photograph as linear camera values. It is lazy: only the rows that are asked for are read.</summary>
/// <remarks>
/// Every format takes the way of a DNG, and skips the steps that it has no data for. "DNG" in this folder's citations
/// is Adobe's Digital Negative Specification 1.7.
/// <code>
/// ReadLevels  1. Unpack the stored values of the ActiveArea    chapters 3 and 4    DngReader, SampleRows
///             2. OpcodeList1                                   chapter 7           Opcode
///             3. Linearization, black subtraction, rescaling   chapter 5           RowScaler
///             = levels: 0 at black and 1 at white
/// Linearize   4. OpcodeList2 and OpcodeList3 (gain maps)       chapter 7           Opcode
///             5. The user's transfer curve, if any             not in DNG          TransferTable
///             = linear values
/// </code>
/// The way is cut in two because saturation can only be seen in levels, before any gain. Chapter 5's last step,
/// clipping, is left out: noise about black must average to zero, and saturated samples are counted instead.
/// This is Rowlands 2.4, step 3, without the demosaicing: <see cref="RegionStatistics"/> then averages each colour of a
/// patch on its own sites.
/// </remarks>
internal sealed class Capture : IDisposable
{
    /// <summary>What <see cref="ChannelOf"/> gives for an alpha sample; red, green and blue are below it.</summary>
    public const int AlphaChannel = 3;

    /// <summary>
    /// Stored steps below saturation that still count as saturated. A judgement: rounding can leave a saturated site
    /// one step short.
    /// </summary>
    private const double ClipMarginSteps = 1.5;

    /// <summary>The least such margin, as a level. A judgement: for floats, and for steps too fine to matter.</summary>
    private const double LeastClipMargin = 5e-4;

    /// <summary>The largest such margin, as a level. A judgement: coarse steps must not clip a good white.</summary>
    private const double LargestClipMargin = 0.01;

    private readonly InputFile file;
    private readonly Opcode[] opcodesBeforeScaling;
    private readonly RowScaler scaler;
    private readonly Opcode[] opcodesAfterScaling;
    private readonly TransferTable? transferTable;

    /// <summary>Of the visible area; null for all of it.</summary>
    private Region? part;

    private Capture(
        InputFile file,
        Opcode[] opcodesBeforeScaling,
        RowScaler scaler,
        Opcode[] opcodesAfterScaling,
        TransferTable? transferTable
    )
    {
        this.file = file;
        this.opcodesBeforeScaling = opcodesBeforeScaling;
        this.scaler = scaler;
        this.opcodesAfterScaling = opcodesAfterScaling;
        this.transferTable = transferTable;
    }

    public string Path => file.Path;

    public required StoredImage Image { get; init; }

    public required CaptureOptions Options { get; init; }

    /// <summary>The file's levels, or the user's in their place.</summary>
    public required Levels Levels { get; init; }

    /// <summary>The colour filters of a mosaic; null where every pixel has all three colours.</summary>
    public required ColorPattern? Pattern { get; init; }

    /// <summary>1 for a mosaic; 3 for RGB; 4 with an alpha plane, which is ignored.</summary>
    public required int Planes { get; init; }

    /// <summary>
    /// A level at or above this one is saturated, or no longer linear. Sites with a lower black saturate above 1.
    /// </summary>
    public required float ClipLevel { get; init; }

    /// <summary>What is done to the values beyond scaling them, in words for the user.</summary>
    public required IReadOnlyList<string> Corrections { get; init; }

    public int Width => part?.Width ?? Image.Visible.Width;

    public int Height => part?.Height ?? Image.Visible.Height;

    public Region Whole => new(0, 0, Width, Height);

    /// <summary>The size of one stored step, as a level; 0 for floats.</summary>
    public double Step => Image.Rows.Format.Kind == SampleKind.Float ? 0 : 1 / scaler.Range;

    /// <summary>Floats have no highest value, so a white of 1 is only a convention unless the user states it.</summary>
    public bool WhiteIsNominal => Step == 0 && Options.White is null && Levels.White.All(white => white == 1);

    public bool BlackIsAssumed => !Image.StatesBlack && Pattern is not null && Options.Black is null;

    /// <summary>Whether <see cref="Linearize"/> has nothing to do.</summary>
    public bool LevelsAreLinear => transferTable is null && opcodesAfterScaling.Length == 0;

    /// <summary>Samples along a row after which the channels repeat.</summary>
    public int ChannelPeriod => Pattern?.Columns ?? Planes;

    /// <summary>Lays the user's options over what a reader found in the file.</summary>
    public static Capture Of(InputFile file, StoredImage image, CaptureOptions options)
    {
        ColorPattern? pattern = ChoosePattern(file, image, options);
        Levels levels = image.Levels.With(options);
        var scaler = RowScaler.For(file.Path, levels, image.Visible.Width, image.Rows.Planes);

        Opcode[] opcodes = [.. image.Opcodes.Where(opcode => !(options.IgnoreGainMaps && opcode.IsShading))];
        Opcode[] beforeScaling = Array.FindAll(opcodes, opcode => opcode.Stage == OpcodeStage.Stored);
        Opcode[] afterScaling = Array.FindAll(opcodes, opcode => opcode.Stage != OpcodeStage.Stored);
        TransferTable? transferTable = options.Transfer is null ? null : TransferTable.Of(options.Transfer);

        return new Capture(file, beforeScaling, scaler, afterScaling, transferTable)
        {
            Image = image,
            Options = options,
            Levels = levels,
            Pattern = pattern,
            Planes = image.Rows.Planes,
            ClipLevel = (float)(
                Math.Min(scaler.Saturation, levels.LinearShare) - ClipMargin(image.Rows.Format, scaler.Range)
            ),
            Corrections = DescribeCorrections(opcodes, options.Transfer),
        };
    }

    /// <summary>
    /// A part of the visible area as if it were all, for searching. It must start where the colour pattern does, and it
    /// shares this capture's file.
    /// </summary>
    public Capture Part(Region region)
    {
        var cropped = (Capture)MemberwiseClone();
        cropped.part = region;
        return cropped;
    }

    /// <summary>The channel of a row's sample, counted from the left edge.</summary>
    public int ChannelOf(int y, int sample) => Pattern?[y, sample] ?? sample % Planes;

    /// <summary>Fills <paramref name="samples"/> with the levels of row y from column x on: steps 1 to 3.</summary>
    public void ReadLevels(int y, int x, Span<float> samples)
    {
        y += part?.Y ?? 0;
        x += part?.X ?? 0;

        // OpcodeList1 counts from the corner of the stored image; all that follows, from that of the visible area.
        int storedY = y + Image.Visible.Y;
        int storedX = x + Image.Visible.X;

        Image.Rows.Read(storedY, storedX, samples);
        foreach (Opcode opcode in opcodesBeforeScaling)
            opcode.Apply(storedY, storedX, samples, Planes, Pattern);
        scaler.Apply(y, x * Planes, samples);
    }

    /// <summary>Turns what <see cref="ReadLevels"/> gave into linear values, in place: steps 4 and 5.</summary>
    public void Linearize(int y, int x, Span<float> samples)
    {
        foreach (Opcode opcode in opcodesAfterScaling)
            opcode.Apply(y + (part?.Y ?? 0), x + (part?.X ?? 0), samples, Planes, Pattern);

        if (transferTable is null)
            return;

        for (int i = 0; i < samples.Length; i++)
        {
            // Alpha is never used, so blue's curve will do for it.
            int channel = Math.Min(ChannelOf(y, x * Planes + i), ColorPattern.Blue);
            samples[i] = transferTable.ToLinear(channel, samples[i]);
        }
    }

    public void Dispose() => file.Dispose();

    private static ColorPattern? ChoosePattern(InputFile file, StoredImage image, CaptureOptions options)
    {
        if (image.Rows.Planes >= 3)
            return null;

        ColorPattern? pattern = options.Pattern ?? image.Pattern;
        if (image.Rows.Planes == 2 || pattern is null)
        {
            throw file.Error(
                "the image has no colour channels. If it is a mosaic, "
                    + "give its colour filter order with --cfa (such as RGGB), and --black and --white"
            );
        }
        return pattern;
    }

    private static double ClipMargin(SampleFormat format, double storedRange)
    {
        if (format.Kind == SampleKind.Float)
            return LeastClipMargin;

        return Math.Clamp(ClipMarginSteps / storedRange, LeastClipMargin, LargestClipMargin);
    }

    private static List<string> DescribeCorrections(Opcode[] opcodes, Transfer? transfer)
    {
        List<string> corrections = [.. opcodes.Select(opcode => opcode.Description).Distinct()];
        if (transfer is not null)
            corrections.Add($"values linearised by {transfer.Name}");
        return corrections;
    }
}
