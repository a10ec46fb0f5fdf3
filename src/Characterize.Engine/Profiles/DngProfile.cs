using Characterize.Engine.Files;
using Characterize.Engine.Fitting;
using Characterize.Engine.Results;

namespace Characterize.Engine.Profiles;

/// <summary>The matrices and map for one illuminant, named as their tags are (DNG 1.7, chapter 4).</summary>
/// <param name="Illuminant">The light that they are for.</param>
/// <param name="ColorMatrix">From XYZ under that light to the reference camera.</param>
/// <param name="ForwardMatrix">From white-balanced camera values to XYZ adapted to D50.</param>
/// <param name="Map">What corrects the colours after the matrix.</param>
internal sealed record DngCalibration(
    DngIlluminant Illuminant,
    Matrix3 ColorMatrix,
    Matrix3? ForwardMatrix = null,
    HueSatMap? Map = null
)
{
    /// <summary>From the reference camera to this unit.</summary>
    public Matrix3 CameraCalibration { get; init; } = Matrix3.Identity;

    /// <summary>Its place among the tags, from 0, before the warm one was put first.</summary>
    public int? StoredIndex { get; init; }
}

/// <summary>A profile as a DCP or DNG stores it. <see cref="DngColorModel"/> evaluates it at a white.</summary>
/// <param name="Source">The file or option to name in an error.</param>
/// <param name="Calibrations">One to three.</param>
internal sealed record DngProfile(string Source, IReadOnlyList<DngCalibration> Calibrations)
{
    /// <summary>A fit holds its unit's differences. Unsigned, it would get an unsigned CameraCalibration too.</summary>
    private const string OwnSignature = "Characterize";

    /// <summary>The decimals to which the DNG SDK (dng_camera_profile) rounds a matrix on reading it.</summary>
    private const int MatrixDecimals = 4;

    /// <summary>The SDK rescales a ColorMatrix whose largest response to D50 is outside this range.</summary>
    private const double LeastWhiteResponse = 0.99;

    /// <inheritdoc cref="LeastWhiteResponse"/>
    private const double LargestWhiteResponse = 1.01;

    /// <summary>The SDK refuses a ForwardMatrix that misses D50 by more than this in X, Y or Z.</summary>
    private const double ForwardWhiteTolerance = 0.01;

    public string? Name { get; init; }

    public string? Copyright { get; init; }

    public string? Camera { get; init; }

    /// <summary>ProfileCalibrationSignature; see <see cref="UnitCalibration"/>.</summary>
    public string? Signature { get; init; }

    /// <summary>Why its embed policy keeps it out of other files; null if it does not.</summary>
    public string? EmbeddingBan { get; init; }

    /// <summary>Gains that the raw data already has.</summary>
    public Triple AnalogBalance { get; init; } = Triple.One;

    /// <summary>Where it comes from a profile.json with more lights than a usual DCP's, all of them.</summary>
    public LightLadder? Ladder { get; init; }

    public HueSatMap? LookTable { get; init; }

    /// <summary>Pairs of input and output.</summary>
    public double[]? ToneCurve { get; init; }

    /// <summary>It is to have no ProfileToneCurve at all, which means the reader's default curve.</summary>
    public bool LeavesCurveToReader { get; init; }

    /// <summary>The profile's own curve, or the line from (0, 0) to (1, 1).</summary>
    public double[] ToneCurveOrStraight => ToneCurve ?? [0, 0, 1, 1];

    public static DngProfile From(CameraProfile profile, string source)
    {
        if (profile.Calibrations.Count == 0)
            throw new InputException(source, "it holds no calibration");

        // The fit saw data that had the analog gains in it, and a reader applies them again.
        Triple analogBalance = profile.Camera.AnalogBalance ?? Triple.One;
        Matrix3 cameraToReference = Matrix3.Diagonal(Triple.One / analogBalance);

        // Readers take a lone map for both lights, so a light without one gets a map that does nothing.
        HueSatMap? anyMap = profile.Calibrations.FirstOrDefault(each => each.HueSatMap is not null)?.HueSatMap;
        HueSatMap? identityMap = anyMap is null ? null : IdentityLike(anyMap);

        DngCalibration Convert(Calibration fitted, DngIlluminant code) =>
            new(code, cameraToReference * fitted.ColorMatrix, fitted.ForwardMatrix, fitted.HueSatMap ?? identityMap);

        DngIlluminant[] codes = DngIlluminant.For(
            [.. profile.Calibrations.Select(each => each.Light)],
            profile.ExactWhites == true
        );
        if (codes.DistinctBy(code => code.White).Count() < codes.Length)
            throw new InputException(source, "two of its lights have the same white, which DNG does not allow");

        var converted = new DngProfile(source, [.. profile.Calibrations.Zip(codes, Convert)])
        {
            Name = profile.Names?.Dcp ?? profile.NameByLights(),
            Copyright = profile.Copyright,
            ToneCurve = profile.ToneCurve?.Points,
            LeavesCurveToReader = profile.ToneCurve is { Points: null },
            Camera = profile.Camera.UniqueCameraModel,
            AnalogBalance = analogBalance,
            Signature = OwnSignature,
        };
        if (profile.ColorMatricesFrom is { } borrowed)
            return new BorrowedBlend(converted.Checked(), profile.Calibrations, borrowed).Profile();

        return converted.Checked();
    }

    public static Matrix3 RoundAsStored(Matrix3 matrix) => matrix.Map(term => Math.Round(term, MatrixDecimals));

    /// <summary>Does what the DNG SDK does on reading: validates, scales, rounds, and puts warm before cool.</summary>
    public DngProfile Checked()
    {
        DngCalibration[] calibrations = [.. Calibrations.Select((each, index) => CheckMatrices(each, index + 1))];

        IEnumerable<HueSatMap> maps = calibrations.Select(each => each.Map).OfType<HueSatMap>();
        int mapSizes = maps.DistinctBy(map => (map.Hues, map.Saturations, map.Values)).Count();
        if (mapSizes > 1)
            throw new InputException(Source, "its hue-saturation maps differ in size");

        double[] kelvins = [.. calibrations.Select(each => each.Illuminant.Kelvin)];
        bool isCoolFirst = kelvins.Length == 2 && kelvins[1] > 0 && kelvins[0] > kelvins[1];
        if (isCoolFirst)
            Array.Reverse(calibrations);

        return this with
        {
            Calibrations = calibrations,
        };
    }

    public void RequireEmbeddable()
    {
        if (EmbeddingBan is not null)
            throw new InputException(Source, $"its ProfileEmbedPolicy {EmbeddingBan}, so nothing was written");
    }

    /// <summary>What a reader would silently do with this profile that its user might not expect.</summary>
    public IEnumerable<string> Oddities()
    {
        DngIlluminant[] lights = [.. Calibrations.Select(each => each.Illuminant)];
        if (lights.Any(light => light.Kelvin == 0))
        {
            yield return "A ColorMatrix has no known illuminant: "
                + "the DNG SDK then uses the first matrix alone, and some readers ignore it.";
        }
        else if (lights.Length == 2 && lights[0].Kelvin == lights[1].Kelvin)
        {
            yield return "Both illuminants have the same temperature, so readers use the first matrix alone.";
        }

        if (lights.Length == CameraProfile.MostCalibrations)
            yield return "It has three illuminants, and only readers of DNG 1.6 use the third.";

        if (lights.Any(light => light.Code == DngIlluminant.Other))
        {
            yield return "An illuminant is given as data (code 255), "
                + "which RawTherapee and readers before DNG 1.6 mishandle.";
        }
    }

    /// <summary>A map of the same size that shifts hue by 0 and scales saturation and value by 1.</summary>
    private static HueSatMap IdentityLike(HueSatMap map)
    {
        float[] entries = [.. map.Entries.Select((_, index) => index % 3 == 0 ? 0f : 1f)];
        return map with { Entries = entries };
    }

    /// <summary><paramref name="number"/> is the one in the tags' names.</summary>
    private DngCalibration CheckMatrices(DngCalibration calibration, int number)
    {
        Matrix3 colorMatrix = CheckColorMatrix(calibration.ColorMatrix, number);
        if (calibration.CameraCalibration.IsSingular)
            throw new InputException(Source, $"CameraCalibration{number} is singular");

        Matrix3? forwardMatrix = calibration.ForwardMatrix is Matrix3 given ? CheckForwardMatrix(given, number) : null;
        return calibration with
        {
            ColorMatrix = colorMatrix,
            ForwardMatrix = forwardMatrix,
            StoredIndex = calibration.StoredIndex ?? number - 1,
        };
    }

    /// <summary>D50 is to just saturate the camera, whatever the matrix's own light (Rowlands 7.2).</summary>
    private Matrix3 CheckColorMatrix(Matrix3 xyzToCamera, int number)
    {
        double whiteResponse = (xyzToCamera * Xyz.D50).Max;
        bool isNormalized = whiteResponse is >= LeastWhiteResponse and <= LargestWhiteResponse;
        Matrix3 stored = RoundAsStored(isNormalized ? xyzToCamera : xyzToCamera.Scale(1 / whiteResponse));

        if (whiteResponse is not > 0 || stored.IsSingular)
        {
            string cause = $"ColorMatrix{number} is singular, or gives no positive response to white";
            throw new InputException(Source, cause);
        }

        return stored;
    }

    private Matrix3 CheckForwardMatrix(Matrix3 balancedToPcs, int number)
    {
        Matrix3 stored = RoundAsStored(balancedToPcs);
        double whiteMiss = (stored.RowSums - Xyz.D50).Map(Math.Abs).Max;
        if (stored.IsSingular || whiteMiss > ForwardWhiteTolerance)
            throw new InputException(Source, $"ForwardMatrix{number} is singular, or does not take (1, 1, 1) to D50");

        return stored;
    }
}
