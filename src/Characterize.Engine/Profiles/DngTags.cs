using Characterize.Engine.Tiff;

namespace Characterize.Engine.Profiles;

/// <summary>A profile's tags (DNG 1.7, chapter 4), which are the same in a DCP and a DNG's first directory.</summary>
internal static class DngTags
{
    /// <summary>The DefaultBlackRender that asks a converter to subtract no black of its own.</summary>
    private const int NoBlackSubtraction = 1;

    private static readonly MapTags LookTable = new(Tag.LookTableDims, Tag.LookTableData, Tag.LookTableEncoding);

    private static readonly CalibrationTags[] Calibrations =
    [
        new(Tag.CalibrationIlluminant1, Tag.IlluminantData1, Tag.ColorMatrix1, Tag.ForwardMatrix1, Tag.HueSatMapData1),
        new(Tag.CalibrationIlluminant2, Tag.IlluminantData2, Tag.ColorMatrix2, Tag.ForwardMatrix2, Tag.HueSatMapData2),
        new(Tag.CalibrationIlluminant3, Tag.IlluminantData3, Tag.ColorMatrix3, Tag.ForwardMatrix3, Tag.HueSatMapData3),
    ];

    public static DngProfile Read(TiffDirectory directory)
    {
        if (!directory.Has(Tag.ColorMatrix1))
            throw directory.File.Error("it has no ColorMatrix1, so it holds no colour profile");

        IEnumerable<CalibrationTags> present = Calibrations.TakeWhile(tags => directory.Has(tags.ColorMatrix));
        DngCalibration[] calibrations = [.. present.Select(tags => ReadCalibration(directory, tags))];

        var stored = new DngProfile(directory.File.Path, calibrations)
        {
            ToneCurve = ReadToneCurve(directory),
            LeavesCurveToReader = !directory.Has(Tag.ProfileToneCurve),
            Name = directory.Text(Tag.ProfileName),
            Copyright = directory.Text(Tag.ProfileCopyright),
            Camera = directory.Text(Tag.UniqueCameraModel),
            Signature = UnitCalibration.ProfileSignatureOf(directory),
            EmbeddingBan = ReadEmbeddingBan(directory),
            AnalogBalance = ReadAnalogBalance(directory),
            LookTable = LookTable.Read(directory),
        };
        return UnitCalibration.Apply(stored, directory).Checked();
    }

    public static byte[] ToDcp(DngProfile profile)
    {
        var writer = new TiffWriter();
        Write(profile, writer);
        writer.Set(Tag.UniqueCameraModel, profile.Camera);
        return writer.ToFile(TiffDirectory.DcpMagic);
    }

    public static TiffWriter Write(DngProfile profile, TiffWriter writer)
    {
        foreach ((DngCalibration calibration, CalibrationTags tags) in profile.Calibrations.Zip(Calibrations))
            WriteCalibration(writer, tags, calibration);

        LookTable.Write(writer, profile.LookTable);
        writer.Set(Tag.ProfileName, profile.Name);
        writer.Set(Tag.ProfileCopyright, profile.Copyright);
        writer.Set(Tag.ProfileCalibrationSignature, profile.Signature);
        writer.Set(Tag.ProfileEmbedPolicy, TagType.Long, (int)EmbedPolicy.NoRestrictions);

        // Without these two, Adobe's renderer adds its own contrast and subtracts some black.
        if (!profile.LeavesCurveToReader)
            writer.Set(Tag.ProfileToneCurve, TagType.Float, profile.ToneCurveOrStraight);
        writer.Set(Tag.DefaultBlackRender, TagType.Long, NoBlackSubtraction);
        return writer;
    }

    private static DngCalibration ReadCalibration(TiffDirectory directory, CalibrationTags tags)
    {
        DngIlluminant illuminant = ReadIlluminant(directory, tags);
        Matrix3 colorMatrix = ReadMatrix(directory, tags.ColorMatrix)!.Value;
        Matrix3? forwardMatrix = ReadMatrix(directory, tags.ForwardMatrix);

        return new DngCalibration(illuminant, colorMatrix, forwardMatrix, tags.Map.Read(directory));
    }

    private static string? ReadEmbeddingBan(TiffDirectory directory) =>
        (EmbedPolicy)directory.Integer(Tag.ProfileEmbedPolicy, (int)EmbedPolicy.AllowCopying) switch
        {
            EmbedPolicy.AllowCopying or EmbedPolicy.NoRestrictions => null,
            EmbedPolicy.EmbedIfUsed when !directory.Has(Tag.DngVersion) => null,
            EmbedPolicy.EmbedIfUsed => "is 1, which forbids copying it from this DNG to another",
            EmbedPolicy.EmbedNever => "is 2, which forbids embedding it in a DNG",
            _ => "is none that DNG defines, and may forbid embedding it",
        };

    private static DngIlluminant ReadIlluminant(TiffDirectory directory, CalibrationTags tags)
    {
        int code = directory.Integer(tags.Illuminant, 0);
        if (code != DngIlluminant.Other || !directory.Has(tags.IlluminantData))
            return DngIlluminant.Of(code);

        Chromaticity? stated = IlluminantData.ReadWhite(directory.Reader(directory.Bytes(tags.IlluminantData)));
        if (stated is not { X: > 0 and < 1, Y: > 0 and < 1 } white)
            throw directory.File.Error($"its {tags.IlluminantData} is not a light");

        return DngIlluminant.OfWhite("other", white);
    }

    private static Matrix3? ReadMatrix(TiffDirectory directory, Tag tag)
    {
        double[]? terms = directory.Numbers(tag, 9);
        return terms is null ? null : Matrix3.FromRowMajor(terms);
    }

    /// <summary>Scaled so that the least gain is 1, as the DNG SDK does.</summary>
    private static Triple ReadAnalogBalance(TiffDirectory directory)
    {
        double[]? stated = directory.Numbers(Tag.AnalogBalance);
        if (stated is not [> 0, > 0, > 0])
            return Triple.One;

        var gains = new Triple(stated[0], stated[1], stated[2]);
        return gains / gains.Min;
    }

    private static double[]? ReadToneCurve(TiffDirectory directory)
    {
        double[]? pairs = directory.Numbers(Tag.ProfileToneCurve);
        if (pairs is not null && !IsRisingCurve(pairs))
            throw directory.File.Error("its ProfileToneCurve does not rise");

        return pairs;
    }

    /// <summary>Two or more pairs of input and output, each input above the one before.</summary>
    private static bool IsRisingCurve(double[] pairs)
    {
        if (pairs.Length < 4 || pairs.Length % 2 != 0)
            return false;

        for (int input = 2; input < pairs.Length; input += 2)
        {
            if (pairs[input] <= pairs[input - 2])
                return false;
        }
        return true;
    }

    private static void WriteCalibration(TiffWriter writer, CalibrationTags tags, DngCalibration calibration)
    {
        DngIlluminant illuminant = calibration.Illuminant;
        writer.Set(tags.Illuminant, TagType.Short, illuminant.Code);
        if (illuminant.Code == DngIlluminant.Other)
            writer.SetBytes(tags.IlluminantData, TagType.Undefined, IlluminantData.Encode(illuminant.White, writer));

        writer.Set(tags.ColorMatrix, TagType.SignedRational, calibration.ColorMatrix.ToRowMajor());
        if (calibration.ForwardMatrix is Matrix3 forwardMatrix)
            writer.Set(tags.ForwardMatrix, TagType.SignedRational, forwardMatrix.ToRowMajor());

        tags.Map.Write(writer, calibration.Map);
    }

    /// <summary>The tags that hold one of a profile's calibrations.</summary>
    private sealed record CalibrationTags(
        Tag Illuminant,
        Tag IlluminantData,
        Tag ColorMatrix,
        Tag ForwardMatrix,
        Tag MapData
    )
    {
        /// <summary>The calibrations' maps share their size and encoding.</summary>
        public MapTags Map => new(Tag.HueSatMapDims, MapData, Tag.HueSatMapEncoding);
    }
}
