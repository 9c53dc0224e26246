-- Decodes experimental OSPFv3 sub-TLV 32768 as a temperature in tenths of a degree.
local sensor = Proto("sensor", "Link Temperature")
local tenths = ProtoField.int16("sensor.tenths", "Tenths of a degree")
sensor.fields = { tenths }

-- `value` holds the octets after type and length, without padding.
function sensor.dissector(value, pinfo, tree)
    tree:add(sensor, value()):add(tenths, value(0, 2))
    return value:len()
end

DissectorTable.get("ospfext.v3.subtlv"):add(32768, sensor)
