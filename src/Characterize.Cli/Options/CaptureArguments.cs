using System.CommandLine;
using Characterize.Engine.Captures;
using Characterize.Engine.Files;
using Characterize.Engine.Instruments;

namespace Characterize.Cli.Options;

/// <summary>The options of every command that reads a capture.</summary>
internal sealed class CaptureArguments(Verb verb)
{
    private readonly Option<string?> size = verb.Text("--raw-size", "WxH", "The size of a headerless sensor dump.");
    private readonly Option<string?> bits = verb.Text("--raw-bits", "N", "Its bits a sample.");
    private readonly Option<string?> packing = verb.Text(
        "--raw-packing",
        "KIND",
        $"Its packing: {DumpPacking.Names}. By default, what fits the file."
    );
    private readonly Option<string?> stride = verb.Text("--raw-stride", "BYTES", "The distance between its rows.");
    private readonly Option<string?> offset = verb.Text("--raw-offset", "BYTES", "Where its first row starts.");
    private readonly Option<string?> pattern = verb.Text("--cfa", "RGGB", "The colour filter order of a mosaic.");
    private readonly Option<string?> black = verb.Text("--black", "N", "The black level, in place of the file's.");
    private readonly Option<string?> white = verb.Text("--white", "N", "The white level, in place of the file's.");
    private readonly Option<string?> transfer = verb.Text(
        "--transfer",
        "CURVE",
        "linear (the default), srgb or gamma:G."
    );
    private readonly Option<string?> oecf = verb.Text(
        "--oecf",
        "FILE",
        "A measured response curve, from the oecf command."
    );
    private readonly Option<bool> noGainMap = verb.Flag("--no-gain-map", "Leave out a DNG's shading corrections.");
    private readonly DecoderArguments decoders = new(verb);

    /// <summary>Those that say how a file's values are stored and scaled.</summary>
    public Option[] Storage => [size, bits, packing, stride, offset, pattern, black, white, noGainMap];

    public Option[] Curves => [transfer, oecf];

    /// <summary>Most of these options act on one kind of file alone.</summary>
    public void Account(IdleOptions idle)
    {
        idle.UnusedUnless(Encounter.Dump, [size, packing, stride, offset], CaptureRemarks.NoDump);
        idle.UnusedUnless(
            Encounter.Dump | Encounter.UnstatedDepth,
            [bits],
            CaptureRemarks.NoUnstatedDepth,
            "To set the level that clips, give --white."
        );
        idle.UnusedUnless(Encounter.Mosaic, [pattern], CaptureRemarks.NoMosaic);
        idle.NeedlessUnless(Encounter.GainMap, [noGainMap], "no file has a gain map");
        decoders.Account(idle);
    }

    /// <summary>For commands whose result rests on the values being linear.</summary>
    public void AssumeLinear(Call call, IdleOptions idle)
    {
        if (!call.Has(oecf))
            idle.Default(transfer, CaptureRemarks.TakenAsLinear, Encounter.Picture);
    }

    public CaptureOptions Read(Call call)
    {
        call.AtMostOne(transfer, oecf);
        return new CaptureOptions
        {
            RawSize = call.Size(size),
            RawBits = call.Integer(bits, least: 8, most: 16),
            RawPacking = call.Get(packing),
            RawStride = call.Integer(stride, least: 1),
            RawOffset = call.Integer(offset, least: 0) ?? 0,
            Pattern = call.Get(pattern) is { } letters ? ColorPattern.Parse(letters) : null,
            Black = call.Number(black),
            White = call.Number(white),
            Transfer = call.Get(oecf) is { } curve ? Oecf.Load(curve) : Transfer.Parse(call.Get(transfer) ?? "linear"),
            IgnoreGainMaps = call.Get(noGainMap),
            Decoders = decoders.Read(call).Open(),
        };
    }
}
