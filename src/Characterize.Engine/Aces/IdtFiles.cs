using System.Xml;
using System.Xml.Linq;
using Characterize.Engine.Files;

namespace Characterize.Engine.Aces;

/// <summary>
/// Writes one input transform as CLF and as CTL. Both take the steps of Academy P-2013-001, section 4.7.10, in its
/// order: the curve, the white balance, the clip, and then the gain and the matrix.
/// </summary>
internal static class IdtFiles
{
    /// <summary>The Common LUT Format, version 3, as OpenColorIO reads it.</summary>
    public static string Clf(InputTransform idt)
    {
        var list = new XElement(
            "ProcessList",
            new XAttribute("id", Identifier(idt)),
            new XAttribute("compCLFversion", "3.0"),
            new XAttribute("name", Title(idt)),
            new XElement("Description", Summary(idt)),
            new XElement("InputDescriptor", "Camera RGB, 0 at black and 1 at the white level"),
            new XElement("OutputDescriptor", "ACES2065-1")
        );

        if (idt.Curve is not null)
            list.Add(ClfNode("LUT1D", ClfArray(idt.Curve)));
        list.Add(ClfMatrix(Matrix3.Diagonal(idt.WhiteBalance)));
        if (idt.Options.Clip)
            list.Add(ClfNode("Range", new XElement("maxInValue", 1), new XElement("maxOutValue", 1)));
        list.Add(ClfMatrix(Matrix3.Identity.Scale(idt.Gain)));
        list.Add(ClfMatrix(idt.Matrix));

        return $"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{list}\n";
    }

    /// <summary>The Color Transformation Language, with the procedure's symbols. It imports no library.</summary>
    public static string Ctl(InputTransform idt)
    {
        const string Outputs =
            "output varying float rOut, output varying float gOut, "
            + "output varying float bOut, output varying float aOut";
        const string Inputs =
            "input varying float rIn, input varying float gIn, input varying float bIn, input varying float aIn = 1.0";
        string curve = idt.Curve is null ? "" : CtlCurve(idt.Curve);

        return $$"""
            // <ACEStransformID>{{Identifier(idt)}}</ACEStransformID>
            // {{new XElement("ACESuserName", Title(idt))}}
            // {{Summary(idt)}}

            const float b[3] = { {{Numbers(idt.WhiteBalance, ", ")}} };
            const float k = {{Number(idt.Gain)}};
            const float B[3][3] = {
            {{CtlRows(RowsOf(idt.Matrix))}}
            };

            {{curve}}void main(
                {{Outputs}},
                {{Inputs}})
            {
            {{string.Join('\n', CtlStatements(idt))}}
                aOut = aIn;
            }

            """;
    }

    /// <summary>Floats in and out, so that no step rescales its values.</summary>
    private static XElement ClfNode(string name, params XElement[] content) =>
        new(name, new XAttribute("inBitDepth", "32f"), new XAttribute("outBitDepth", "32f"), content);

    private static XElement ClfMatrix(Matrix3 matrix) => ClfNode("Matrix", ClfArray(RowsOf(matrix)));

    private static XElement ClfArray(Triple[] rows)
    {
        string lines = string.Join('\n', rows.Select(row => Numbers(row, " ")));
        return new XElement("Array", new XAttribute("dim", $"{rows.Length} 3"), $"\n{lines}\n");
    }

    /// <summary>The curve's table, and a function that interpolates in it as CLF's LUT1D does.</summary>
    private static string CtlCurve(Triple[] curve)
    {
        const string Interpolated =
            "curve[below][channel] + (position - below) * (curve[below + 1][channel] - curve[below][channel])";
        int last = curve.Length - 1;

        return $$"""
            const float curve[{{curve.Length}}][3] = {
            {{CtlRows(curve)}}
            };

            float linear(int channel, float code)
            {
                float position = code * {{last}}.0;
                if (position < 0.0) position = 0.0;
                if (position > {{last}}.0) position = {{last}}.0;
                int below = position;
                if (below > {{last - 1}}) below = {{last - 1}};
                return {{Interpolated}};
            }


            """;
    }

    /// <summary>The matrix is written out as sums, which leaves no doubt about rows and columns.</summary>
    private static IEnumerable<string> CtlStatements(InputTransform idt)
    {
        const string Letters = "rgb";

        for (int channel = 0; channel < Letters.Length; channel++)
        {
            string code = $"{Letters[channel]}In";
            string linear = idt.Curve is null ? code : $"linear({channel}, {code})";
            yield return $"    float c{channel} = b[{channel}] * {linear};";

            if (idt.Options.Clip)
                yield return $"    if (c{channel} > 1.0) c{channel} = 1.0;";
        }

        for (int row = 0; row < Letters.Length; row++)
            yield return $"    {Letters[row]}Out = k * (B[{row}][0] * c0 + B[{row}][1] * c1 + B[{row}][2] * c2);";
    }

    private static string CtlRows(Triple[] rows) =>
        string.Join(",\n", rows.Select(row => $"    {{ {Numbers(row, ", ")} }}"));

    private static Triple[] RowsOf(Matrix3 matrix) => [matrix.Row0, matrix.Row1, matrix.Row2];

    /// <summary>Always with a point and never with an exponent.</summary>
    private static string Number(double value) => value.ToString("0.0#########", CultureInfo.InvariantCulture);

    private static string Numbers(Triple values, string separator) =>
        string.Join(separator, values.ToArray().Select(Number));

    /// <summary>An ACES transform ID, in the form that the Academy's IDT calculator writes.</summary>
    private static string Identifier(InputTransform idt)
    {
        string make = IdentifierPart(idt.Camera.Split(' ')[0]);
        string name = IdentifierPart($"{idt.Camera} {idt.Light.Name}");
        return $"urn:ampas:aces:transformId:v1.5:IDT.{make}.{name}.a1.v1";
    }

    private static string IdentifierPart(string text) =>
        string.Concat(Paths.SafeName(text).Select(c => char.IsAsciiLetterOrDigit(c) ? c : '_'));

    private static string Title(InputTransform idt) =>
        string.Concat($"{idt.Camera}, {idt.Light.Name}".Select(c => IsSafeInTitle(c) ? c : ' '));

    /// <summary>A title must not break out of its CTL comment's line, nor hold what XML forbids.</summary>
    private static bool IsSafeInTitle(char c)
    {
        bool mayBreakLine = char.IsControl(c) || c is '\u2028' or '\u2029';
        bool isAllowedInXml = XmlConvert.IsXmlChar(c) || char.IsSurrogate(c);
        return isAllowedInXml && !mayBreakLine;
    }

    private static string Summary(InputTransform idt)
    {
        IdtOptions options = idt.Options;
        string clipping = options.Clip ? "clipped at 1" : "not clipped";
        string origin = idt.Estimated is null ? "" : " From sensitivities that were estimated from chart captures.";
        return "Input transform after Academy P-2013-001, by Characterize: "
            + $"adaptation {options.Adaptation}, cost {options.Cost}, {options.DescribeFlare()}, {clipping}.{origin}";
    }
}
