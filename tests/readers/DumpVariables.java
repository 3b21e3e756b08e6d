import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.FileOutputStream;
import ucar.ma2.Array;
import ucar.nc2.Variable;
import ucar.nc2.dataset.NetcdfDataset;
import ucar.nc2.dataset.NetcdfDatasets;

/** Writes each variable of each file as netCDF-Java decodes it, as big-endian doubles in FILE.VARIABLE.f8. */
class DumpVariables {
    public static void main(String[] paths) throws Exception {
        for (String path : paths) {
            try (NetcdfDataset file = NetcdfDatasets.openDataset(path)) {
                for (Variable variable : file.getVariables()) {
                    if (variable.getRank() > 0 && variable.getDataType().isNumeric()) {
                        write(variable.read(), path + "." + variable.getShortName() + ".f8");
                    }
                }
            }
        }
    }

    static void write(Array values, String path) throws Exception {
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(new FileOutputStream(path)))) {
            while (values.hasNext()) {
                out.writeDouble(values.nextDouble());
            }
        }
    }
}
