//! Reads the exception tables, which say where a panic that leaves a call resumes.

use std::ops::Range;

use gimli::{
    BaseAddresses, DW_EH_PE_omit, DW_EH_PE_uleb128, EhFrame, EhFrameHdr, EndianSlice, LittleEndian,
    Pointer, Reader, UnwindSection,
};

use crate::program::image::{Function, Image};

/// The addresses of some calls, and that of the cleanup code for them.
pub type LandingPad = (Range<u64>, u64);

impl Image {
    /// In the order of their calls. Empty if the function has no table that can be read.
    pub fn landing_pads(&self, function: &Function) -> Vec<LandingPad> {
        let table = self.exception_table(function.address);
        table
            .and_then(|table| call_sites(self.data_from(table), function.address).ok())
            .unwrap_or_default()
    }

    fn exception_table(&self, address: u64) -> Option<u64> {
        let [index, frames] = self.unwind_sections;
        let bases = BaseAddresses::default().set_eh_frame_hdr(index).set_eh_frame(frames);
        let index = EhFrameHdr::new(self.data_from(index), LittleEndian).parse(&bases, 8).ok()?;
        let frames = EhFrame::new(self.data_from(frames), LittleEndian);
        match index
            .table()?
            .fde_for_address(&frames, &bases, address, EhFrame::cie_from_offset)
            .ok()?
            .lsda()?
        {
            Pointer::Direct(table) => Some(table),
            Pointer::Indirect(_) => None,
        }
    }
}

/// Reads the one layout that LLVM writes on this target.
fn call_sites(table: &[u8], function: u64) -> gimli::Result<Vec<LandingPad>> {
    let mut table = EndianSlice::new(table, LittleEndian);
    let pads_follow_function = table.read_u8()? == DW_EH_PE_omit.0;
    if table.read_u8()? != DW_EH_PE_omit.0 {
        let _offset_of_types = table.read_uleb128()?;
    }
    let mut pads = Vec::new();
    if pads_follow_function && table.read_u8()? == DW_EH_PE_uleb128.0 {
        let length = table.read_uleb128()?;
        let mut sites = table.split(length as usize)?;
        while !sites.is_empty() {
            let start = function.wrapping_add(sites.read_uleb128()?);
            let (length, pad, _action) =
                (sites.read_uleb128()?, sites.read_uleb128()?, sites.read_uleb128()?);
            if pad != 0 {
                pads.push((start..start.wrapping_add(length), function.wrapping_add(pad)));
            }
        }
    }
    Ok(pads)
}
