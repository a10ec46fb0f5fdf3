using Characterize.Engine.Fitting;
using Characterize.Engine.Results;
using Characterize.Engine.Tiff;

namespace Characterize.Engine.Profiles;

/// <summary>A profile's tags, which are the same in a DCP and in a DNG's first directory.</summary>
internal static class DngTags
{
    private static readonly (Tag Illuminant, Tag Data, Tag Color, Tag Forward, Tag Map, Tag Calibration)[] Sets =
    [
        (
            Tag.CalibrationIlluminant1,
            Tag.IlluminantData1,
            Tag.ColorMatrix1,
            Tag.ForwardMatrix1,
            Tag.HueSatMapData1,
            Tag.CameraCalibration1
        ),
        (
            Tag.CalibrationIlluminant2,
            Tag.IlluminantData2,
            Tag.ColorMatrix2,
            Tag.ForwardMatrix2,
            Tag.HueSatMapData2,
            Tag.CameraCalibration2
        ),
        (
            Tag.CalibrationIlluminant3,
            Tag.IlluminantData3,
            Tag.ColorMatrix3,
            Tag.ForwardMatrix3,
            Tag.HueSatMapData3,
            Tag.CameraCalibration3
        ),
    ];

    public static DngProfile Read(TiffDirectory tags)
    {
        Matrix3? Matrix(Tag tag) => tags.Numbers(tag, 9) is { } terms ? Matrix3.FromRowMajor(terms) : null;
        if (!tags.Has(Tag.ColorMatrix1))
            throw tags.File.Error("it has no ColorMatrix1, so it holds no colour profile");
        bool signed = tags.Text(Tag.CameraCalibrationSignature) == tags.Text(Tag.ProfileCalibrationSignature);
        DngCalibration[] calibrations =
        [
            .. Sets.TakeWhile(set => tags.Has(set.Color))
                .Select(set => new DngCalibration(
                    ReadIlluminant(tags, set.Illuminant, set.Data),
                    Matrix(set.Color)!.Value,
                    Matrix(set.Forward),
                    ReadMap(tags, Tag.HueSatMapDims, set.Map, Tag.HueSatMapEncoding)
                )
                {
                    CameraCalibration = (signed ? Matrix(set.Calibration) : null) ?? Matrix3.Identity,
                }),
        ];
        double[]? curve = tags.Numbers(Tag.ProfileToneCurve);
        if (
            curve is not null
            && (
                curve.Length < 4
                || curve.Length % 2 != 0
                || Enumerable.Range(1, curve.Length / 2 - 1).Any(i => curve[2 * i] <= curve[2 * i - 2])
            )
        )
            throw tags.File.Error("its ProfileToneCurve does not rise");
        return new DngProfile(tags.File.Path, calibrations)
        {
            Name = tags.Text(Tag.ProfileName),
            Camera = tags.Text(Tag.UniqueCameraModel),
            AnalogBalance = tags.Numbers(Tag.AnalogBalance) is [> 0 and var r, > 0 and var g, > 0 and var b]
                ? new Triple(r, g, b) / Math.Min(r, Math.Min(g, b))
                : Triple.One,
            LookTable = ReadMap(tags, Tag.LookTableDims, Tag.LookTableData, Tag.LookTableEncoding),
            ToneCurve = curve,
        }.Checked();
    }

    public static byte[] ToDcp(DngProfile profile) =>
        Write(profile, new TiffWriter()).Set(Tag.UniqueCameraModel, profile.Camera).ToFile(TiffDirectory.DcpMagic);

    public static TiffWriter Write(DngProfile profile, TiffWriter tags)
    {
        const int NoRestrictions = 3,
            NoBlackSubtraction = 1;
        foreach (var (calibration, set) in profile.Calibrations.Zip(Sets))
        {
            tags.Set(set.Illuminant, TagType.Short, calibration.Illuminant.Code)
                .Set(set.Color, TagType.SignedRational, calibration.ColorMatrix.ToRowMajor());
            if (calibration.Illuminant is { Code: DngIlluminant.Other, White: var white })
                tags.SetBytes(
                    set.Data,
                    TagType.Undefined,
                    [
                        0,
                        0,
                        .. ((double[])[white.X, 1, white.Y, 1]).SelectMany(part =>
                            tags.Encode((long)Math.Round(part * 1e6), 4)
                        ),
                    ]
                );
            if (calibration.ForwardMatrix is { } forward)
                tags.Set(set.Forward, TagType.SignedRational, forward.ToRowMajor());
            WriteMap(tags, calibration.Map, Tag.HueSatMapDims, set.Map, Tag.HueSatMapEncoding);
        }
        WriteMap(tags, profile.LookTable, Tag.LookTableDims, Tag.LookTableData, Tag.LookTableEncoding);
        // Without a curve and this black setting, Adobe's renderer adds its own contrast and subtracts some black.
        return tags.Set(Tag.ProfileName, profile.Name)
            .Set(Tag.ProfileEmbedPolicy, TagType.Long, NoRestrictions)
            .Set(Tag.ProfileToneCurve, TagType.Float, profile.ToneCurve ?? [0, 0, 1, 1])
            .Set(Tag.DefaultBlackRender, TagType.Long, NoBlackSubtraction);
    }

    private static void WriteMap(TiffWriter tags, HueSatMap? map, Tag dimensions, Tag data, Tag encoding)
    {
        if (map is null)
            return;
        tags.Set(dimensions, TagType.Long, map.Hues, map.Saturations, map.Values)
            .Set(data, TagType.Float, Array.ConvertAll(map.Entries, entry => (double)entry));
        if (map.SrgbEncoded)
            tags.Set(encoding, TagType.Long, 1);
    }

    private static HueSatMap? ReadMap(TiffDirectory tags, Tag dimensions, Tag data, Tag encoding)
    {
        if (tags.Numbers(data) is not { } entries)
            return null;
        double[] size = [.. tags.Numbers(dimensions) ?? [], 1, 1, 1];
        var map = new HueSatMap(
            (int)size[0],
            (int)size[1],
            Math.Max(1, (int)size[2]),
            Array.ConvertAll(entries, entry => (float)entry),
            tags.Integer(encoding, 0) == 1
        );
        // The entries at zero saturation may be left out.
        if (map.Saturations >= 2 && entries.Length == 3.0 * map.Hues * (map.Saturations - 1) * map.Values)
            map = map with
            {
                Entries =
                [
                    .. map
                        .Entries.Chunk(3 * (map.Saturations - 1))
                        .SelectMany(run => (float[])[run[0], run[1], 1, .. run]),
                ],
            };
        return map.IsWellFormed() ? map : throw tags.File.Error($"its {data} does not match its {dimensions}");
    }

    private static DngIlluminant ReadIlluminant(TiffDirectory tags, Tag code, Tag data)
    {
        if (tags.Integer(code, 0) != DngIlluminant.Other || !tags.Has(data))
            return DngIlluminant.Of(tags.Integer(code, 0));
        ByteReader reader = tags.Reader(tags.Bytes(data));
        Chromaticity white =
            reader.U16() == 0
                ? new(reader.Number(TagType.Rational), reader.Number(TagType.Rational))
                : WhiteOfSpectrum(reader);
        return white is { X: > 0 and < 1, Y: > 0 and < 1 }
            ? new(DngIlluminant.Other, "other", Robertson.Of(white).Kelvin, white)
            : throw tags.File.Error($"its {data} is not a light");
    }

    private static Chromaticity WhiteOfSpectrum(ByteReader reader)
    {
        long count = reader.U32();
        double first = reader.Number(TagType.Rational),
            step = reader.Number(TagType.Rational);
        double[] values = reader.Numbers(TagType.Rational, count);
        return count < 2 || !(step is > 1e-3 and < 1e3 && first < 1e4)
            ? default
            : Observer
                .Cie1931.White(
                    Spectrum.Resample([.. values.Select((_, i) => first + i * step)], values, Extrapolation.Hold)
                )
                .ToChromaticity();
    }
}
