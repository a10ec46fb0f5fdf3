using System.Runtime.InteropServices;
using Characterize.Engine.Captures;
using Characterize.Engine.Charts;
using Characterize.Engine.Files;
using Characterize.Engine.Fitting;
using Characterize.Engine.Profiles;
using Characterize.Engine.Quality;
using Characterize.Engine.Results;
using Characterize.Engine.Tiff;

namespace Characterize.Engine.Rendering;

/// <summary>A simulated capture as a DNG: one directory, and one strip of uncompressed 16-bit samples.</summary>
internal static class SimulatedDng
{
    /// <summary>Rows made at a time. A judgement: enough to share among the cores, in little memory.</summary>
    private const int BandRows = 64;

    public static void WriteDng(this Simulator simulator, Stream stream, CancellationToken cancel = default)
    {
        int width = simulator.Scene.Width;
        int height = simulator.Scene.Height;

        TiffWriter tags = simulator.TagsWithoutColor();
        DescribeColor(tags, simulator);
        stream.Write(tags.ImageHeader(width, height, 1, 16, rowsPerStrip: height));

        var band = new ushort[BandRows * width];
        for (int top = 0; top < height; top += BandRows)
        {
            int rows = Math.Min(BandRows, height - top);
            Parallelism.For(rows, row => simulator.FillRow(top + row, band.AsSpan(row * width, width)), cancel);
            stream.Write(MemoryMarshal.AsBytes(band.AsSpan(0, rows * width)));
        }
    }

    public static TiffWriter TagsWithoutColor(this Simulator simulator)
    {
        var tags = new TiffWriter { Exif = ExposureTags(simulator.Scene.Shot) };
        DescribeFile(tags, simulator);
        DescribeMosaic(tags, simulator.Scene.Pattern);
        return tags;
    }

    public static void DescribeColor(TiffWriter tags, Simulator simulator)
    {
        DngIlluminant illuminant = DngIlluminant.For([LightSummary.Of(simulator.Light)])[0];

        tags.Set(Tag.AsShotNeutral, TagType.Rational, simulator.Neutral.ToArray());
        tags.Set(Tag.CalibrationIlluminant1, TagType.Short, illuminant.Code);
        tags.Set(Tag.ColorMatrix1, TagType.SignedRational, MakersColorMatrix(simulator).ToRowMajor());
    }

    private static TiffWriter ExposureTags(CaptureInfo shot) =>
        new TiffWriter()
            .Set(Tag.ExposureTime, TagType.Rational, shot.Seconds ?? 0)
            .Set(Tag.FNumber, TagType.Rational, shot.FNumber ?? 0)
            .Set(Tag.Iso, TagType.Short, shot.Iso ?? 0);

    private static void DescribeFile(TiffWriter tags, Simulator simulator)
    {
        tags.Set(Tag.DngVersion, TagType.Byte, 1, 4, 0, 0);
        tags.Set(Tag.DngBackwardVersion, TagType.Byte, 1, 1, 0, 0);
        tags.Set(Tag.NewSubFileType, TagType.Long, TagValues.MainImage);
        tags.Set(Tag.Orientation, TagType.Short, TagValues.Upright);

        tags.Set(Tag.Make, StoredImage.SimulatedMake);
        tags.Set(Tag.Model, simulator.Scene.Shot.Camera);
        tags.Set(Tag.UniqueCameraModel, simulator.Scene.Shot.Camera);
        tags.Set(Tag.Software, "Characterize");
        tags.Set(Tag.Description, $"Simulated capture of a {simulator.Pose.Layout.Name} under {simulator.Light.Name}");
    }

    private static void DescribeMosaic(TiffWriter tags, ColorPattern pattern)
    {
        var colors = new double[pattern.Rows * pattern.Columns];
        for (int site = 0; site < colors.Length; site++)
            colors[site] = pattern[site / pattern.Columns, site % pattern.Columns];

        tags.Set(Tag.Photometric, TagType.Short, Photometric.Mosaic);
        tags.Set(Tag.CfaRepeatPatternDim, TagType.Short, pattern.Rows, pattern.Columns);
        tags.Set(Tag.CfaPattern, TagType.Byte, colors);
        tags.Set(Tag.BlackLevel, TagType.Short, Simulator.Black);
        tags.Set(Tag.WhiteLevel, TagType.Short, Simulator.White);
    }

    /// <summary>
    /// A colour DNG must carry a ColorMatrix1 (DNG 1.7, chapter 4). This one is the plain least-squares fit to a
    /// ColorChecker (Rowlands 2.4), as a maker might supply.
    /// </summary>
    public static Matrix3 MakersColorMatrix(this Simulator simulator)
    {
        FitSample[] samples = SmiCalculator.Samples(
            simulator.Sensor,
            Chart.Load().Reflectances,
            simulator.Light.Spectrum,
            Observer.Cie1931
        );
        Matrix3 fitted = ColorFitter.LeastSquares(samples) ?? Matrix3.Identity;

        Matrix3 balancedToXyz = fitted.WithRowSums(simulator.Light.White);
        Matrix3 cameraToXyz = balancedToXyz * Matrix3.Diagonal(Triple.One / simulator.Neutral);
        return DngProfile.RoundAsStored(Calibration.ColorMatrixOf(cameraToXyz));
    }
}
