' Added by xlbearing. It follows xlwings's declarations because the name of the DLL is private to them.
Public Function XlbActivate(ByVal dllFolder As String, ByVal commandLine As String) As Variant
    Dim started As Variant
    If LoadLibrary(dllFolder & "\" & XLPyDLLName) = 0 Then
        Err.Raise 1000, Description:=XLPyDLLName & " is not in " & dllFolder
    End If
    If XLPyDLLActivateAuto(started, commandLine, 1) <> 0 Then Err.Raise 1000, Description:=started
    Set XlbActivate = started
End Function
